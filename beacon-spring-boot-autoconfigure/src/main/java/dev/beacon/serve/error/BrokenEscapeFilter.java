package dev.beacon.serve.error;

import dev.beacon.serve.DispatcherServlets;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.server.PathContainer;

/**
 * Answers 400 to a path such as {@code /a;b=%}. Containers do not decode matrix text, so they let it in, and the
 * {@code DispatcherServlet} would fail on it with a 500 before it asks any mapping.
 */
public final class BrokenEscapeFilter extends HttpFilter {

    private final DispatcherServlets servlets;

    public BrokenEscapeFilter(DispatcherServlets servlets) {
        this.servlets = servlets;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (isBroken(request.getRequestURI()) && servlets.receive(request)) {
            // Not sendError: Boot's error page would fail on the same path.
            response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
            response.setContentType("text/plain");
            response.getWriter().write("The path has a broken percent-escape.");
        } else {
            chain.doFilter(request, response);
        }
    }

    private static boolean isBroken(String uri) {
        if (uri.indexOf(';') < 0 || uri.indexOf('%') < 0) {
            return false;
        }
        try {
            PathContainer.parsePath(uri);
            return false;
        } catch (IllegalArgumentException ex) {
            return true;
        }
    }
}
