package dev.beacon.web;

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

    /**
     * Lets Spring's mapping build the chain where it adds interceptors, such as the one for a version's deprecation
     * headers.
     */
    @Override
    protected final HandlerExecutionChain getHandlerExecutionChain(Object handler, HttpServletRequest request) {
        HandlerExecutionChain chain;
        if (springAddsTo(handler) == null && !isVersioned(request)) {
            chain = super.getHandlerExecutionChain(handler, request);
        } else {
            chain = routing.spring().chainOf(handler, request);
            adapter.interceptors().forEach(chain::addInterceptor);
        }
        if (chain.getHandler() instanceof BeaconHandlerMethod own && own.localeParameter != null) {
            chain.addInterceptor(0, obtainApplicationContext().getBean(RouteLocale.class));
        }
        return chain;
    }

    private boolean isVersioned(HttpServletRequest request) {
        return routing.spring().hasVersions()
                && request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match
                && match.isFound()
                && match.table().isVersioned(Objects.requireNonNull(match.route()));
    }

    /**
     * The mounted method behind the handler, if Spring's mapping may have interceptors or CORS rules of its own for it.
     */
    private @Nullable HandlerMethod springAddsTo(Object handler) {
        BeaconHandlerMethod own = routing.spring().addsToHandlers() ? unwrap(handler) : null;
        return own != null && own.route != null && own.route.handler().isMounted() ? own.original : null;
    }

    /** Spring hands a {@code WebMvcConfigurer}'s settings to its own mappings only, so they are copied from one. */
    @Override
    protected void initApplicationContext() {
        CorsConfigurationSource cors = annotated.getCorsConfigurationSource();
        if (cors != null) {
            setCorsConfigurationSource(cors);
        }
        setCorsProcessor(annotated.getCorsProcessor());
        HandlerInterceptor[] interceptors = annotated.getAdaptedInterceptors();
        if (interceptors != null) {
            setInterceptors((Object[]) interceptors);
        }
        setInterceptors(adapter.interceptors().toArray());
        super.initApplicationContext();
    }

    /** The {@code MappedInterceptor} beans are among the copied interceptors, and would otherwise run twice. */
    @Override
    protected void detectMappedInterceptors(List<HandlerInterceptor> mappedInterceptors) {}

    /** The handler of the match's route or fallback, else of the default answer. */
    final Object handlerFor(Match match, HttpServletRequest request, RequestPath path) {
        if (antPatterns) {
            // The application's interceptors and CORS then match on this, as they do for its controllers.
            UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(request);
        }
        if (request.getDispatcherType() == DispatcherType.REQUEST) {
            return expose(match, request, path);
        }
        request.removeAttribute(PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        Object outer = request.getAttribute(RouteMatch.ATTRIBUTE);
        BeaconHandlerMethod handler = expose(match, request, path);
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
        HandlerMethod mounted = springAddsTo(handler);
        return getCorsConfigurationSource() != null
                || corsOf(handler) != null
                || (mounted != null && routing.spring().hasCors(mounted));
    }

    @Override
    protected final @Nullable CorsConfiguration getCorsConfiguration(Object handler, HttpServletRequest request) {
        HandlerMethod mounted = springAddsTo(handler);
        CorsConfiguration springs = mounted == null ? null : routing.spring().corsOf(mounted, request);
        CorsConfiguration own = corsOf(handler);
        return own == null ? springs : own.combine(springs);
    }

    private static @Nullable CorsConfiguration corsOf(Object handler) {
        BeaconHandlerMethod own = unwrap(handler);
        return own == null ? null : own.cors;
    }

    /** After a forward, {@link #handlerFor} wraps the handler in a chain. */
    private static @Nullable BeaconHandlerMethod unwrap(Object handler) {
        Object method = handler instanceof HandlerExecutionChain chain ? chain.getHandler() : handler;
        return method instanceof BeaconHandlerMethod own ? own : null;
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
