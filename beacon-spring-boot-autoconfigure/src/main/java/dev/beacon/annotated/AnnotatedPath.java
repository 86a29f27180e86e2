package dev.beacon.annotated;

import dev.beacon.condition.SpringMapping;
import dev.beacon.match.Hit;
import dev.beacon.match.MethodSet;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import dev.beacon.pattern.SpringPath;
import dev.beacon.table.CompiledRoute;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.condition.PathPatternsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;

/**
 * One path of an annotated method, mounted or not.
 *
 * @param mapping the whole mapping, which may have more patterns than this one
 * @param parsed null under Ant patterns
 * @param route the route that serves it, or null where Spring does
 * @param blank a hit of that route, with no values
 * @param moved whether that route has other URLs than Spring had, so that the route's own pattern must fit too
 * @param plain whether each variable is one whole segment, so that the route reads the same values as Spring
 * @param variablesAt for a plain path, a bit for each segment that is a variable
 */
record AnnotatedPath(
        RequestMappingInfo mapping,
        String pattern,
        @Nullable PathPattern parsed,
        PathForm form,
        MethodSet httpMethods,
        MethodKey method,
        @Nullable CompiledRoute route,
        @Nullable Hit<CompiledRoute> blank,
        boolean moved,
        boolean plain,
        long variablesAt) {

    /** The paths of a method that Spring serves. */
    static List<AnnotatedPath> of(RequestMappingInfo mapping, HandlerMethod handler) {
        MethodKey method = MethodKey.of(handler);
        return mapping.getPatternValues().stream()
                .map(pattern -> of(mapping, pattern, SpringPath.parse(pattern).form(), method, null, false))
                .toList();
    }

    /** The paths of one form of a mounted route. */
    static List<AnnotatedPath> of(Hit<CompiledRoute> blank, SpringMapping spring) {
        CompiledRoute route = blank.value();
        MountedHandler mounted = (MountedHandler) route.handler();
        MethodKey method = Objects.requireNonNull(MethodKey.of(mounted));
        if (MountedHandler.isInPlace(route)) {
            // A wildcard in the middle gives the route two forms, but Spring has one pattern.
            return mounted.patterns().stream()
                    .filter(pattern ->
                            blank.form().equals(route.pattern().forms().get(0)))
                    .map(pattern ->
                            of(mounted.mapping(), pattern, mounted.path().form(), method, blank, false))
                    .toList();
        }
        String pattern = movedPattern(mounted, blank.form(), spring);
        RequestMethod[] httpMethods =
                route.getMethods().stream().map(RequestMethod::resolve).toArray(RequestMethod[]::new);
        // Spring has no constant for a method such as PROPFIND. The route's own methods still hold.
        RequestMappingInfo mapping = mounted.mapping()
                .mutate()
                .paths(pattern)
                .methods(Arrays.asList(httpMethods).contains(null) ? new RequestMethod[0] : httpMethods)
                .build();
        return List.of(of(mapping, pattern, blank.form(), method, blank, true));
    }

    private static AnnotatedPath of(
            RequestMappingInfo mapping,
            String pattern,
            PathForm form,
            MethodKey method,
            @Nullable Hit<CompiledRoute> blank,
            boolean moved) {
        PathPattern parsed = parsed(mapping, pattern);
        CompiledRoute route = blank == null ? null : blank.value();
        MethodSet httpMethods = route != null ? route.methods() : MountedHandler.methodsOf(mapping);
        boolean plain = !moved
                && parsed != null
                && isPlain(pattern, form)
                && (route == null
                        || ((MountedHandler) route.handler()).patterns().size() == 1);
        long variablesAt = 0;
        for (int i = 0; plain && i < form.segments().size(); i++) {
            variablesAt |= form.segments().get(i).type() == Segment.Type.LITERAL ? 0 : 1L << i;
        }
        return new AnnotatedPath(
                mapping, pattern, parsed, form, httpMethods, method, route, blank, moved, plain, variablesAt);
    }

    private static boolean isPlain(String pattern, PathForm form) {
        // A *, a ? and a dot segment become parameters that Spring does not have.
        return form.parameterNames().stream().allMatch(name -> pattern.contains("{" + name))
                && form.segments().stream()
                        .noneMatch(segment -> segment.type() == Segment.Type.LITERAL
                                && (segment.text().equals(".") || segment.text().equals("..")))
                && pattern.startsWith("/")
                && !pattern.contains("//")
                && form.segments().size() <= Long.SIZE
                && form.elastic() == form.segments().size()
                && form.segments().stream().noneMatch(segment -> segment.type() == Segment.Type.MIXED);
    }

    static @Nullable PathPattern parsed(RequestMappingInfo mapping, String pattern) {
        PathPatternsRequestCondition paths = mapping.getPathPatternsCondition();
        return paths == null
                ? null
                : paths.getPatterns().stream()
                        .filter(each -> each.getPatternString().equals(pattern))
                        .findFirst()
                        .orElse(null);
    }

    /** The scope's prefix before the method's own pattern, as a path prefix of Spring's would put it. */
    private static String movedPattern(MountedHandler mounted, PathForm form, SpringMapping spring) {
        String whole = SpringPath.write(form);
        if (SpringPath.toPathPattern(form) == null || whole.contains("%")) {
            return "/**";
        }
        String own = SpringPath.write(mounted.path().form());
        if (!own.equals("/")
                && whole.endsWith(own)
                && !mounted.patterns().get(0).contains("//")) {
            return whole.substring(0, whole.length() - own.length())
                    + mounted.patterns().get(0);
        }
        return spring.bean().usesPathPatterns() ? whole : whole.replaceFirst("\\{\\*.*", "**");
    }

    /** Spring's view of the mapping for a request that fits it, where this is the best of its patterns; else null. */
    @Nullable
    RequestMappingInfo match(HttpServletRequest request) {
        RequestMappingInfo matched = mapping.getMatchingCondition(request);
        if (matched == null) {
            return null;
        }
        PathPatternsRequestCondition paths = matched.getPathPatternsCondition();
        String best = paths != null
                ? paths.getFirstPattern().getPatternString()
                : matched.getPatternValues().iterator().next();
        // An Ant pattern comes back with the slash or the extension that it let pass.
        return best.equals(pattern) || (paths == null && best.startsWith(pattern)) ? matched : null;
    }

    boolean fitsPath(HttpServletRequest request) {
        return mapping.getActivePatternsCondition().getMatchingCondition(request) != null;
    }

    boolean hasConditions() {
        return hasExpressions()
                || !mapping.getConsumesCondition().isEmpty()
                || !mapping.getProducesCondition().isEmpty()
                || mapping.getCustomCondition() != null;
    }

    /** Whether it has conditions on the query or on headers, such as {@code params = "tag"}. */
    boolean hasExpressions() {
        return !mapping.getParamsCondition().isEmpty()
                || !mapping.getHeadersCondition().isEmpty();
    }

    /** The method comes first, as in Spring, since asking for a parameter may consume a form's body. */
    boolean meetsExpressions(HttpServletRequest request) {
        return httpMethods.accepts(request.getMethod())
                && mapping.getParamsCondition().getMatchingCondition(request) != null
                && mapping.getHeadersCondition().getMatchingCondition(request) != null;
    }

    /** Whether, once the path and the expressions fit, only the method, {@code Accept} and {@code Content-Type} count. */
    boolean asksOnlyMediaTypes() {
        ConsumesRequestCondition consumes = mapping.getConsumesCondition();
        // A pattern with ? ties with a literal one, and then the path's spelling counts too.
        return mapping.getCustomCondition() == null
                && (consumes.isEmpty() || consumes.isBodyRequired())
                && !pattern.contains("?");
    }

    /** The route's hit for a request's path that fits this one, which is plain. */
    Hit<CompiledRoute> hitAt(PathContainer path) {
        Object[] values = new Object[Long.bitCount(variablesAt)];
        long left = variablesAt;
        for (int i = 0; i < values.length; i++, left &= left - 1) {
            // A separator stands before each segment.
            int element = 2 * Long.numberOfTrailingZeros(left) + 1;
            values[i] = ((PathContainer.PathSegment) path.elements().get(element)).valueToMatch();
        }
        return Objects.requireNonNull(blank).withValues(values);
    }

    boolean hasDomain() {
        return route != null && route.getDomain() != null;
    }

    /** Whether the tree's hit is of this path. */
    boolean isOf(Hit<CompiledRoute> hit) {
        return hit.value().equals(route) && (!moved || hit.form().equals(form));
    }

    MountedHandler mounted() {
        return (MountedHandler) Objects.requireNonNull(route).handler();
    }

    /** Boot's default for {@code /error} gives way to a route of that path. Its package differs between Boot 3 and 4. */
    boolean isBootErrorPage() {
        String type = method.type().getName();
        return type.startsWith("org.springframework.boot.") && type.endsWith(".BasicErrorController");
    }
}
