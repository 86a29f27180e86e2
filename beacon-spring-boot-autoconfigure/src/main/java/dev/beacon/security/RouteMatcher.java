package dev.beacon.security;

import dev.beacon.Route;
import dev.beacon.middleware.Chain;
import dev.beacon.table.Match;
import dev.beacon.web.RequestRouting;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.context.support.WebApplicationContextUtils;

/** Matches the requests that a route of some kind will serve. */
record RouteMatcher(String description, BiPredicate<Route, Chain> kind) implements RequestMatcher {

    @Override
    public boolean matches(HttpServletRequest request) {
        ApplicationContext context = context(request);
        RequestRouting routing = context == null
                ? null
                : context.getBeanProvider(RequestRouting.class).getIfAvailable();
        Match match = routing == null ? null : routing.answering(request);
        Route route = match == null ? null : match.getRoute();
        Chain chain = match == null ? null : match.chain();
        return route != null && chain != null && kind.test(route, chain);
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
