package dev.beacon.serve;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * Serves {@code beacon.trailing-slash: accept} by giving the request the route's own spelling. It runs ahead of Spring
 * Security, so that URL rules and interceptors' patterns see the path that is served.
 */
public final class TrailingSlashFilter extends HttpFilter {

    private final Routing routing;

    public TrailingSlashFilter(Routing routing) {
        this.routing = routing;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(routing.respell(request), response);
    }
}
