package dev.beacon.serve.error;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * Keeps the status of a refusal, such as a throttle's 429, on its way to the error page. If the security rules do not
 * permit the error dispatch, it would become a 401 or a redirect to the login, and a front end would sign its user out.
 * Those rules still hide the error page's body.
 */
public final class RefusalStatusFilter extends OncePerRequestFilter implements Ordered {

    /** The {@code DispatcherServlet} sets this attribute as each dispatch reaches it. */
    private static final String REACHED_SERVLET = DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE;

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getDispatcherType() != DispatcherType.ERROR
                || !RefusalResolver.isRefusal(request.getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE));
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        request.removeAttribute(REACHED_SERVLET);
        chain.doFilter(request, new KeptStatus(request, response));
    }

    /** Lets the error page change the status, but no filter in front of it. */
    private static final class KeptStatus extends HttpServletResponseWrapper {

        private final HttpServletRequest request;

        KeptStatus(HttpServletRequest request, HttpServletResponse response) {
            super(response);
            this.request = request;
        }

        private boolean isAtErrorPage() {
            return request.getAttribute(REACHED_SERVLET) != null;
        }

        @Override
        public void setStatus(int status) {
            if (isAtErrorPage()) {
                super.setStatus(status);
            }
        }

        @Override
        public void sendError(int status) throws IOException {
            if (isAtErrorPage()) {
                super.sendError(status);
            }
        }

        @Override
        public void sendError(int status, String message) throws IOException {
            if (isAtErrorPage()) {
                super.sendError(status, message);
            }
        }

        @Override
        public void sendRedirect(String location) throws IOException {
            if (isAtErrorPage()) {
                super.sendRedirect(location);
            }
        }

        @Override
        public void setHeader(String name, String value) {
            if (maySet(name)) {
                super.setHeader(name, value);
            }
        }

        @Override
        public void addHeader(String name, String value) {
            if (maySet(name)) {
                super.addHeader(name, value);
            }
        }

        private boolean maySet(String header) {
            return isAtErrorPage() || !HttpHeaders.WWW_AUTHENTICATE.equalsIgnoreCase(header);
        }
    }
}
