package dev.beacon.serve;

import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.handler.ResolvedHandler;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A route's own CORS settings, from {@code withCors} and {@code @CrossOrigin}. */
public final class CorsRules implements TableCheck {

    private final SingletonSupplier<AnnotationReader> annotations;

    public CorsRules(ConfigurableBeanFactory beans) {
        this.annotations = SingletonSupplier.of(() -> new AnnotationReader(beans));
    }

    @Nullable
    CorsConfiguration of(CompiledRoute route) {
        CorsConfiguration annotated =
                isAnnotated(route.handler()) ? annotations.obtain().read(route) : null;
        CorsConfiguration declared = route.cors();
        return declared == null ? annotated : declared.combine(annotated);
    }

    /**
     * The CORS settings of a route at the path of a failed request, so that a script can read the 405 or follow the 308.
     * Settings that would refuse the request are passed over, so the status stays what it is.
     */
    @Nullable
    CorsConfiguration atPath(List<CompiledRoute> routes, HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        String method = RequestLine.methodOf(request);
        for (CompiledRoute route : routes) {
            CorsConfiguration own = of(route);
            if (own == null || (origin != null && own.checkOrigin(origin) == null)) {
                continue;
            }
            if (!CorsUtils.isPreFlightRequest(request)) {
                CorsConfiguration forThisMethod = new CorsConfiguration(own);
                forThisMethod.setAllowedMethods(List.of(method));
                return forThisMethod;
            }
            if (own.checkHttpMethod(HttpMethod.valueOf(method)) != null) {
                return own;
            }
        }
        return null;
    }

    /** A bad annotation would otherwise make each request a 500. The compiler checks {@code withCors} alone. */
    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        // Many routes may share a handler, whose annotations are then read once.
        IdentityHashMap<ResolvedHandler, Boolean> annotated = new IdentityHashMap<>();
        table.routesAndFallbacks()
                .filter(route -> !route.handler().isInPlace())
                .filter(route -> annotated.computeIfAbsent(route.handler(), CorsRules::isAnnotated))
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
            String problem = "The @CrossOrigin of " + route + " is not valid.";
            mistakes.add(route.getSource(), problem, String.valueOf(ex.getMessage()));
        }
    }

    private static boolean isAnnotated(ResolvedHandler handler) {
        Class<?> type = handler.type();
        Method method = handler.method();
        return type != null
                && method != null
                && (AnnotatedElementUtils.hasAnnotation(method, CrossOrigin.class)
                        || AnnotatedElementUtils.hasAnnotation(type, CrossOrigin.class));
    }

    /** Borrows Spring's reading of {@code @CrossOrigin}. It maps nothing. */
    private static final class AnnotationReader extends RequestMappingHandlerMapping {

        AnnotationReader(ConfigurableBeanFactory beans) {
            setEmbeddedValueResolver(new EmbeddedValueResolver(beans));
        }

        @Nullable
        CorsConfiguration read(CompiledRoute route) {
            Class<?> type = Objects.requireNonNull(route.handler().type());
            Method method = Objects.requireNonNull(route.handler().method());
            RequestMethod[] methods = route.getMethods().stream()
                    .map(RequestMethod::resolve)
                    .filter(Objects::nonNull)
                    .toArray(RequestMethod[]::new);
            return initCorsConfiguration(
                    type, method, RequestMappingInfo.paths().methods(methods).build());
        }

        /** Uses the class in place of its bean, which may not exist yet. */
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
