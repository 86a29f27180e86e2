package dev.beacon.serve;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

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

    /** Adds or drops a trailing slash. A container puts a forward's path beneath this wrapper, so other paths are left alone. */
    static final class Respelled extends HttpServletRequestWrapper {

        private final String asked;
        private final String served;

        Respelled(HttpServletRequest request, String served) {
            super(request);
            this.asked = request.getRequestURI();
            this.served = served;
        }

        private boolean applies() {
            return asked.equals(super.getRequestURI());
        }

        @Override
        public String getRequestURI() {
            return applies() ? served : super.getRequestURI();
        }

        @Override
        public StringBuffer getRequestURL() {
            StringBuffer url = super.getRequestURL();
            int start = url.length() - asked.length();
            return applies() && start >= 0 ? url.replace(start, url.length(), served) : url;
        }

        @Override
        public String getServletPath() {
            String path = super.getServletPath();
            return applies() && super.getPathInfo() == null ? toggleSlash(path) : path;
        }

        @Override
        public @Nullable String getPathInfo() {
            String path = super.getPathInfo();
            return applies() && path != null ? toggleSlash(path) : path;
        }

        private static String toggleSlash(String path) {
            return path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
        }
    }
}
