package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.path.SpringPath;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.kotlin.KotlinFunctions;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.web.method.HandlerMethod;

/**
 * An endpoint before its audience is known.
 *
 * @param forms the paths that {@code path} stands for
 * @param conditions see {@link Endpoint#getConditions}
 * @param mapping the handler mapping that serves it
 * @param route the Beacon route, if it is one
 * @param method the method that it calls, if it calls one
 */
public record Mapped(
        Endpoint.Kind kind,
        MethodSet methods,
        String path,
        List<PathForm> forms,
        List<String> conditions,
        String handler,
        MappingTraits mapping,
        OnMismatch onMismatch,
        @Nullable CompiledRoute route,
        @Nullable CalledMethod method) {

    /**
     * The HTTP methods that Spring Security's firewall lets through.
     */
    public static final List<String> HTTP_METHODS = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

    /**
     * What happens to a request that has an endpoint's path and method, but does not meet its conditions.
     */
    public enum OnMismatch {
        NO_CONDITIONS,
        /**
         * The condition is a media type or a query. The endpoint's mapping answers with a 4xx.
         */
        ANSWERS_4XX,
        /**
         * The condition is a header, a version or the like. The request goes on to later mappings.
         */
        FALLS_THROUGH
    }

    /**
     * A method of a class.
     *
     * @param target the object that it is called on; {@code null} where Spring has not made that yet
     */
    public record CalledMethod(
            Class<?> type, Method method, @Nullable Object target) {

        public CalledMethod {
            method = AopUtils.getMostSpecificMethod(method, type);
            // For a bean such as one of @RequestScope, Spring's singleton is only the factory of the real objects.
            target = target instanceof FactoryBean ? null : target;
        }

        /** Spring may know the class only by a supertype. */
        boolean mayBe(HandlerMethod handler) {
            return handler.getBeanType().isAssignableFrom(type)
                    && method.equals(AopUtils.getMostSpecificMethod(handler.getMethod(), type));
        }

        @Override
        public String toString() {
            return Texts.nameOfClass(type) + "::" + KotlinFunctions.nameOf(method);
        }
    }

    static Mapped of(
            Endpoint.Kind kind,
            MethodSet methods,
            String pattern,
            List<String> conditions,
            String handler,
            MappingTraits mapping,
            OnMismatch onMismatch,
            @Nullable CalledMethod method) {
        String path = pattern.startsWith("/") ? pattern : "/" + pattern;
        return new Mapped(kind, methods, path, formsOf(path), conditions, handler, mapping, onMismatch, null, method);
    }

    /** Whether its path starts right after the context path, since it is not within the dispatcher servlet. */
    public boolean isOutsideMvc() {
        return kind == Endpoint.Kind.SERVLET || kind == Endpoint.Kind.WEBSOCKET;
    }

    /** The same endpoint for other requests. */
    Mapped at(PathForm otherPath, MethodSet otherMethods) {
        return new Mapped(
                kind,
                otherMethods,
                SpringPath.write(otherPath),
                List.of(otherPath),
                conditions,
                handler,
                mapping,
                onMismatch,
                route,
                method);
    }

    /** The same endpoint at another pattern, in Spring's syntax. */
    Mapped at(String pattern) {
        return of(kind, methods, pattern, conditions, handler, mapping, onMismatch, method);
    }

    /** The paths of a pattern in Spring's syntax, whose final {@code *} also takes the path that ends in the slash. */
    public static List<PathForm> formsOf(String pattern) {
        PathForm form = SpringPath.parse(pattern).form();
        return pattern.endsWith("/*")
                ? List.of(
                        form,
                        SpringPath.parse(pattern.substring(0, pattern.length() - 1))
                                .form())
                : List.of(form);
    }

    /** The HTTP methods that get to the handler. Spring itself answers OPTIONS for a mapping that names none. */
    public List<String> reachingMethods() {
        boolean isAnnotated = kind == Endpoint.Kind.ANNOTATED
                || (route != null && route.handler().isMounted());
        boolean getImpliesHead = kind != Endpoint.Kind.FUNCTIONAL && kind != Endpoint.Kind.REPOSITORY;
        Set<String> reaching = new LinkedHashSet<>(HTTP_METHODS);
        reaching.addAll(methods.names());
        reaching.removeIf(name -> !(getImpliesHead ? methods.accepts(name) : methods.contains(name)));
        if (isAnnotated && methods.isAny()) {
            reaching.remove("OPTIONS");
        }
        return List.copyOf(reaching);
    }

    @Nullable
    String domain() {
        return route == null ? null : route.getDomain();
    }

    /** Whether this endpoint, which fits all URLs of {@code part}, is sure to get them instead of {@code other}. */
    boolean comesBefore(Mapped other, PathForm part) {
        if (domain() != null || mapping.order() != other.mapping.order()) {
            return domain() == null
                    && mapping.order() < other.mapping.order()
                    && onMismatch != OnMismatch.FALLS_THROUGH;
        }
        if (kind == Endpoint.Kind.STATIC && other.kind == kind && onMismatch == OnMismatch.NO_CONDITIONS) {
            // The narrower pattern wins, as /webjars/** does over /**.
            return isWithin(forms.get(0), other.forms.get(0));
        }
        // Within one mapping a literal path beats a pattern, except among functional routes, where the first wins.
        return asksNoMoreThan(other)
                && kind != Endpoint.Kind.FUNCTIONAL
                && other.domain() == null
                && isLiteral(part)
                && forms.stream().allMatch(Mapped::isLiteral)
                && other.forms.stream().noneMatch(Mapped::isLiteral);
    }

    private boolean asksNoMoreThan(Mapped other) {
        return onMismatch == OnMismatch.NO_CONDITIONS
                || (onMismatch == OnMismatch.ANSWERS_4XX
                        && other.conditions.containsAll(conditions)
                        && conditions.stream().noneMatch(text -> text.endsWith(ConditionTexts.HIDDEN)));
    }

    /**
     * Whether {@code outer} fits every URL of {@code inner}, and others too.
     */
    static boolean isWithin(PathForm inner, PathForm outer) {
        return Coverage.of(outer, inner) == Coverage.ALL && Coverage.of(inner, outer) != Coverage.ALL;
    }

    static boolean isLiteral(PathForm form) {
        return form.segments().stream().allMatch(segment -> segment.type() == Segment.Type.LITERAL);
    }
}
