package dev.beacon.web;

import dev.beacon.table.InsecureRequests;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.RequestPath;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.util.ServletRequestPathUtils;

/** Reads from a servlet request what a table matches on. The path is Spring's, so both see the same one. */
final class RequestLines {

    private RequestLines() {}

    /** The path that the {@code DispatcherServlet} parsed for this dispatch. A filter must parse its own. */
    static RequestPath dispatchedPath(HttpServletRequest request) {
        return request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath path
                ? path
                : ServletRequestPathUtils.parseAndCache(request);
    }

    static RequestLine of(HttpServletRequest request, RequestPath path, RouteTable table) {
        // Containers build the host's name on demand, so it is left alone where nothing reads it.
        boolean needsHost = table.hasDomains() || table.settings().insecureRequests() == InsecureRequests.REDIRECT;
        String uri = path.value();
        return new RequestLine(
                method(request),
                request.isSecure(),
                needsHost ? request.getServerName() : "",
                needsHost ? request.getServerPort() : -1,
                uri,
                uri.length() - path.pathWithinApplication().value().length(),
                request.getQueryString());
    }

    /** A preflight is routed as the request that it announces. */
    static String method(HttpServletRequest request) {
        return CorsUtils.isPreFlightRequest(request)
                ? request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)
                : request.getMethod();
    }
}
