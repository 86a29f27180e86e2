package dev.beacon.security;

import dev.beacon.serve.Routing;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.WebUtils;

/**
 * Hides a deep link from the filters behind Spring Security, if the caller was let in only because a {@code spa} serves
 * it. They see a request for the spa's page. So a filter that answers {@code /internal/report}, and relies on
 * {@code anyRequest().authenticated()}, never sees a stranger ask for it. The servlet sees the real path again.
 */
public final class SpaMaskFilter extends HttpFilter {

    private final Routing routing;

    public SpaMaskFilter(Routing routing) {
        this.routing = routing;
    }

    /**
     * Runs ahead of Spring Security, and only wraps the request. {@link #mask} switches the wrapper on.
     */
    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(routing.hasSpas() ? new Masked(request) : request, response);
    }

    /**
     * Shows the request as one for {@code servletPrefix + page}. Returns false if the request did not pass this filter.
     */
    static boolean mask(HttpServletRequest request, String servletPrefix, String page) {
        Masked masked = WebUtils.getNativeRequest(request, Masked.class);
        if (masked != null) {
            masked.uri = request.getContextPath() + servletPrefix + page;
            masked.page = page;
        }
        return masked != null;
    }

    /** The request with the path that the caller sent. */
    static HttpServletRequest unmasked(HttpServletRequest request) {
        Masked masked = WebUtils.getNativeRequest(request, Masked.class);
        return masked != null && masked.applies() ? (HttpServletRequest) masked.getRequest() : request;
    }

    private static final class Masked extends HttpServletRequestWrapper {

        private String uri = "";
        private String page = "";

        Masked(HttpServletRequest request) {
            super(request);
        }

        private boolean applies() {
            return !page.isEmpty()
                    && getDispatcherType() == DispatcherType.REQUEST
                    && super.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE) == null;
        }

        @Override
        public String getRequestURI() {
            return applies() ? uri : super.getRequestURI();
        }

        @Override
        public StringBuffer getRequestURL() {
            StringBuffer url = super.getRequestURL();
            int start = url.length() - super.getRequestURI().length();
            return applies() && start >= 0 ? url.replace(start, url.length(), uri) : url;
        }

        @Override
        public String getServletPath() {
            return applies() && super.getPathInfo() == null ? page : super.getServletPath();
        }

        @Override
        public @Nullable String getPathInfo() {
            return applies() && super.getPathInfo() != null ? page : super.getPathInfo();
        }

        /** Spring Security has parsed the real path by now, and its matchers would read that. */
        @Override
        public @Nullable Object getAttribute(String name) {
            return name.equals(ServletRequestPathUtils.PATH_ATTRIBUTE) && applies()
                    ? ServletRequestPathUtils.parse(this)
                    : super.getAttribute(name);
        }
    }
}
