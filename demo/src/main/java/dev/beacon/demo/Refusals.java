package dev.beacon.demo;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.csrf.CsrfException;

/** What a caller is told when Spring Security or a route's check refuses the request. */
final class Refusals {

    private Refusals() {}

    /** Whether a browser is opening a page. A script, an image or curl does not name HTML. */
    static boolean wantsPage(HttpServletRequest request) {
        String accept = request.getHeader(HttpHeaders.ACCEPT);
        return accept != null && accept.contains(MediaType.TEXT_HTML_VALUE);
    }

    /** Spring Security's default would also send a request for CSV or plain text to the login page. */
    static void askToSignIn(HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
            throws IOException {
        if (wantsPage(request)) {
            response.sendRedirect(request.getContextPath() + "/login");
            return;
        }
        // A browser would hide the 401 from a script, such as Swagger UI, behind a password dialog of its own.
        if (!"empty".equals(request.getHeader("Sec-Fetch-Dest"))) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"Lantern\"");
        }
        response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
    }

    /** A form fails the CSRF check once its session has ended, or its user has signed in again. */
    static void deny(HttpServletRequest request, HttpServletResponse response, AccessDeniedException denial)
            throws IOException {
        boolean isExpiredForm = denial instanceof CsrfException && wantsPage(request);
        if (isExpiredForm && SecurityContextHolder.getContext().getAuthentication() == null) {
            response.sendRedirect(request.getContextPath() + "/login?expired");
        } else {
            request.setAttribute("isExpiredForm", isExpiredForm);
            response.sendError(HttpServletResponse.SC_FORBIDDEN);
        }
    }
}
