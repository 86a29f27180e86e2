package dev.beacon.web;

import dev.beacon.handler.ResolvedHandler;
import dev.beacon.report.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.RouteTable;
import dev.beacon.verify.TableCheck;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A route's own CORS settings, from {@code withCors} and {@code @CrossOrigin}. */
public final class CorsRules implements TableCheck {

    private final AnnotationReader annotations = new AnnotationReader();

    public CorsRules(StringValueResolver placeholders) {
        annotations.setEmbeddedValueResolver(placeholders);
    }

    @Nullable
    CorsConfiguration of(CompiledRoute route) {
        CorsConfiguration annotated = annotations.read(route);
        CorsConfiguration declared = route.cors();
        return declared == null ? annotated : declared.combine(annotated);
    }

    /** A bad annotation would otherwise make each request a 500. The compiler checks {@code withCors} alone. */
    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        Set<ResolvedHandler> annotated = Collections.newSetFromMap(new IdentityHashMap<>());
        table.endpoints().stream().filter(CorsRules::isAnnotated).forEach(annotated::add);
        Stream<CompiledRoute> routes = annotated.isEmpty()
                ? Stream.empty()
                : table.routes().stream().filter(route -> annotated.contains(route.handler()));
        Stream.concat(
                        routes,
                        table.fallbacks().stream().map(Fallback::route).filter(route -> isAnnotated(route.handler())))
                .forEach(route -> check(route, mistakes));
    }

    private void check(CompiledRoute route, Mistakes mistakes) {
        try {
            CorsConfiguration cors = of(route);
            if (cors != null) {
                cors.validateAllowCredentials();
                cors.validateAllowPrivateNetwork();
            }

        } catch (IllegalArgumentException | IllegalStateException ex) {
            mistakes.add(
                    route.getSource(),
                    "The @CrossOrigin of " + route + " is not valid.",
                    String.valueOf(ex.getMessage()));
        }
    }

    private static boolean isAnnotated(ResolvedHandler endpoint) {
        Class<?> type = endpoint.type();
        Method method = endpoint.method();
        return type != null
                && method != null
                && (AnnotatedElementUtils.hasAnnotation(method, CrossOrigin.class)
                        || AnnotatedElementUtils.hasAnnotation(type, CrossOrigin.class));
    }

    /** Borrows Spring's reading of {@code @CrossOrigin}. It maps nothing. */
    private static final class AnnotationReader extends RequestMappingHandlerMapping {

        @Nullable
        CorsConfiguration read(CompiledRoute route) {
            Class<?> type = route.handler().type();
            Method method = route.handler().method();
            if (type == null || method == null || !isAnnotated(route.handler())) {
                return null;
            }
            RequestMethod[] methods = route.getMethods().stream()
                    .map(RequestMethod::resolve)
                    .filter(Objects::nonNull)
                    .toArray(RequestMethod[]::new);
            return initCorsConfiguration(
                    type, method, RequestMappingInfo.paths().methods(methods).build());
        }

        /** Stands the class in for its bean, which may not exist yet. */
        @Override
        protected HandlerMethod createHandlerMethod(Object type, Method method) {
            return new HandlerMethod(type, method) {
                @Override
                public Class<?> getBeanType() {
                    return (Class<?>) type;
                }
            };
        }
    }
}
