package dev.beacon.security;

import dev.beacon.Route;
import dev.beacon.middleware.Chain;
import dev.beacon.table.Match;
import dev.beacon.web.DispatcherServlets;
import dev.beacon.web.Routing;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.context.support.WebApplicationContextUtils;

/**
 * Matches the requests that Beacon will answer in some way.
 *
 * @param routes whether a route matches; the flag says that it is public, and that no {@code when} adds a check
 */
record RouteMatcher(
        String description, BiPredicate<Route, Boolean> routes, BiPredicate<Routing, HttpServletRequest> test)
        implements RequestMatcher {

    /** Matches the requests that a route of some kind will serve. */
    static RouteMatcher ofRoutes(String description, BiPredicate<Route, Boolean> kind) {
        return new RouteMatcher(description, kind, (routing, request) -> {
            Match match = routing.answering(request);
            Route route = match == null ? null : match.getRoute();
            Chain chain = match == null ? null : match.chain();
            return route != null && chain != null && kind.test(route, chain.isPublic());
        });
    }

    @Override
    public boolean matches(HttpServletRequest request) {
        ApplicationContext context = context(request);
        Routing routing =
                context == null ? null : context.getBeanProvider(Routing.class).getIfAvailable();
        if (context == null || routing == null) {
            return false;
        }
        if (!LinkRequest.isMadeUp(request)) {
            return test.test(routing, request);
        }
        LinkRequest link = new LinkRequest(
                request, context.getBean(DispatcherServlets.class).prefix());
        return link.isWithinServlet() && test.test(routing, link);
    }

    @Override
    public String toString() {
        return description;
    }

    static @Nullable ApplicationContext context(HttpServletRequest request) {
        // The requests that Spring Security makes up, to ask whether a link is allowed, may have no servlet context.
        ServletContext servletContext = request.getServletContext();
        return servletContext == null ? null : WebApplicationContextUtils.findWebApplicationContext(servletContext);
    }
}
