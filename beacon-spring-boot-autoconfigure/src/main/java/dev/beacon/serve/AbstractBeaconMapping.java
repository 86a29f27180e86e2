package dev.beacon.serve;

import dev.beacon.RouteMatch;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.util.UrlPathHelper;

/** What Beacon's two mappings share: turning a match into a handler, with the application's interceptors and CORS. */
abstract class AbstractBeaconMapping extends AbstractUrlHandlerMapping {

    final Routing routing;
    final boolean reportsMisses;
    private final BeaconHandlerAdapter adapter;
    private final AbstractHandlerMapping annotated;
    private final boolean antPatterns;

    AbstractBeaconMapping(Routing routing, BeaconHandlerAdapter adapter, AbstractHandlerMapping annotated) {
        this.routing = routing;
        this.reportsMisses = adapter.reportsMisses();
        this.adapter = adapter;
        this.annotated = annotated;
        this.antPatterns = !annotated.usesPathPatterns();
        // Up to Spring 6.2, Spring Security reads a URL rule with the parser of the mapping that has the request.
        setPatternParser(annotated.getPatternParser());
    }

    @Override
    public final boolean usesPathPatterns() {
        return true;
    }

    /** For a route with a version, Spring's mapping builds the chain, since it adds the deprecation headers. */
    @Override
    protected final HandlerExecutionChain getHandlerExecutionChain(Object handler, HttpServletRequest request) {
        return isVersioned(request)
                ? routing.spring().chainOf(handler, request)
                : super.getHandlerExecutionChain(handler, request);
    }

    private boolean isVersioned(HttpServletRequest request) {
        return routing.spring().hasVersions()
                && request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match
                && match.isFound()
                && match.table().isVersioned(Objects.requireNonNull(match.route()));
    }

    /** Spring hands a {@code WebMvcConfigurer}'s settings to its own mappings only, so they are copied from one. */
    @Override
    protected void initApplicationContext() {
        CorsConfigurationSource cors = annotated.getCorsConfigurationSource();
        if (cors != null) {
            setCorsConfigurationSource(cors);
        }
        setCorsProcessor(annotated.getCorsProcessor());
        setInterceptors(
                adapter.interceptorsAround(annotated.getAdaptedInterceptors()).toArray());
        super.initApplicationContext();
    }

    /** The {@code MappedInterceptor} beans are among the copied interceptors, and would otherwise run twice. */
    @Override
    protected void detectMappedInterceptors(List<HandlerInterceptor> mappedInterceptors) {}

    /**
     * The handler of the match's route or fallback, or else the one that gives the default answer.
     */
    final Object handlerFor(Match match, HttpServletRequest request, RequestPath path) {
        if (antPatterns) {
            // The application's interceptors and CORS then match on this, as they do for its controllers.
            UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(request);
        }
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            return expose(match, request, path).plain;
        }
        request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        Object outer = request.getAttribute(RouteMatch.ATTRIBUTE);
        HandlerMethod handler = expose(match, request, path).plain;
        return outer != null && request.getDispatcherType() == DispatcherType.FORWARD
                ? new HandlerExecutionChain(handler, new Restoring(outer))
                : handler;
    }

    private BeaconHandlerMethod expose(Match match, HttpServletRequest request, RequestPath path) {
        ServedTable served = routing.current();
        BeaconHandlerMethod handler = served.handler(match);
        if (handler != null) {
            MappingAttributes.expose(request, path.pathWithinApplication(), match, handler);
        } else {
            request.setAttribute(RouteMatch.ATTRIBUTE, match);
            handler = adapter.defaultAnswer();
        }
        CorsConfiguration cors = match.isFound() || handler.cors != null ? null : served.corsAtPath(match, request);
        if (match.isFound() && match.table().isConditional(Objects.requireNonNull(match.route()))) {
            exposeConditions(Objects.requireNonNull(match.route()), request);
            cors = CorsUtils.isPreFlightRequest(request) ? served.corsOfPreflight(request, path) : null;
        }
        return cors == null ? handler : handler.withCors(cors);
    }

    private void exposeConditions(CompiledRoute route, HttpServletRequest request) {
        route.conditions().expose(request);
        if (isVersioned(request)) {
            routing.spring().resolveVersion(request);
        }
    }

    @Override
    protected final boolean hasCorsConfigurationSource(Object handler) {
        return getCorsConfigurationSource() != null || corsOf(handler) != null;
    }

    @Override
    protected final @Nullable CorsConfiguration getCorsConfiguration(Object handler, HttpServletRequest request) {
        return corsOf(handler);
    }

    private static @Nullable CorsConfiguration corsOf(Object handler) {
        BeaconHandlerMethod own = BeaconHandlerMethod.behind(handler);
        return own == null ? null : own.cors;
    }

    /** Restores the forwarding route's match after a forward, since its middleware still has to finish. */
    private record Restoring(Object match) implements HandlerInterceptor {

        @Override
        public void afterCompletion(
                HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception ex) {
            request.setAttribute(RouteMatch.ATTRIBUTE, match);
        }
    }
}
