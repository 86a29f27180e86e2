package dev.beacon.security;

import static java.util.Objects.requireNonNull;

import dev.beacon.Route;
import dev.beacon.serve.DispatcherServlets;
import dev.beacon.serve.Routing;
import dev.beacon.serve.SpaFiles;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.context.support.WebApplicationContextUtils;

/**
 * The matcher behind {@link BeaconSecurity}. It asks {@link Routing#judge} which route will serve the request.
 *
 * @param routes whether a route matches; the flag says that it is public, and that no {@code when} adds a check
 * @param misses whether it matches Beacon's other answers at a route's path, such as a 405
 */
public record RouteMatcher(String description, BiPredicate<Route, Boolean> routes, boolean misses)
        implements RequestMatcher {

    /** Matches the requests that a route of some kind will serve. */
    static RouteMatcher ofRoutes(String description, BiPredicate<Route, Boolean> kind) {
        return new RouteMatcher(description, kind, false);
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
            HttpServletRequest asked = SpaMaskFilter.unmasked(request);
            return matches(asked, routing, context)
                    && !context.getBean(UserSwitching.class).takes(asked);
        }
        LinkRequest link = new LinkRequest(
                request, context.getBean(DispatcherServlets.class).prefix());
        return link.isWithinServlet() && matches(link, routing, context);
    }

    private boolean matches(HttpServletRequest request, Routing routing, ApplicationContext context) {
        Match match = routing.judge(request);
        CompiledRoute route = match == null ? null : match.route();
        if (match != null && (route == null || !route.isSpa())) {
            return matches(match);
        }
        if (!routing.hasSpas() || SpaAccess.isAsking(request)) {
            return false;
        }
        SpaAccess access = context.getBean(SpaAccess.class);
        if (route != null) {
            return matches(match) && access.mayMatchUnknownUrl(request, route);
        }
        SpaFiles.SpaFile file = routing.spaFiles().askedFor(request);
        return file != null
                && matchesFilesOf(file.spa())
                && (file.exists() ? access.mayMatchFile(request) : access.mayMatchUnknownUrl(request, file.spa()));
    }

    /** Beacon runs no check for a static file, so only those of a public {@code spa} can match. */
    public boolean matchesFilesOf(CompiledRoute spa) {
        return spa.isPublic() && routes.test(spa, true);
    }

    private boolean matches(@Nullable Match match) {
        if (match == null || !match.isFound()) {
            return match != null && misses;
        }
        return routes.test(
                requireNonNull(match.route()), requireNonNull(match.chain()).isPublic());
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
