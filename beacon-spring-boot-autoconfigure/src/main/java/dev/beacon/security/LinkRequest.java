package dev.beacon.security;

import dev.beacon.table.DescribedRequest;
import dev.beacon.table.RequestLine;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Stands in for the request that Spring Security makes up to ask whether a link is allowed, as for
 * {@code sec:authorize-url}. That request has only a path and a method, and throws when asked for more. The link is
 * taken to lead to the host of the page that is being served, if there is one.
 */
final class LinkRequest extends HttpServletRequestWrapper {

    private final HttpServletRequest madeUp;
    private final String servletPrefix;

    LinkRequest(HttpServletRequest madeUp, String servletPrefix) {
        super(DescribedRequest.of(lineOf(madeUp), Map.of()));
        this.madeUp = madeUp;
        this.servletPrefix = servletPrefix;
    }

    private static RequestLine lineOf(HttpServletRequest madeUp) {
        String method = Objects.requireNonNullElse(madeUp.getMethod(), "GET");
        String uri = madeUp.getRequestURI().split("[?#]", 2)[0];
        if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current) {
            HttpServletRequest page = current.getRequest();
            return new RequestLine(method, page.isSecure(), page.getServerName(), page.getServerPort(), uri, 0, null);
        }
        return new RequestLine(method, true, "localhost", 443, uri, 0, null);
    }

    static boolean isMadeUp(HttpServletRequest request) {
        return request.getServerName() == null;
    }

    boolean isWithinServlet() {
        return (getRequestURI() + "/").startsWith(getContextPath() + "/");
    }

    /** It includes the servlet's prefix, which Spring would otherwise take for a part of the route's path. */
    @Override
    public String getContextPath() {
        return madeUp.getContextPath() + servletPrefix;
    }

    @Override
    public String getServletPath() {
        return madeUp.getServletPath();
    }

    @Override
    public ServletContext getServletContext() {
        return madeUp.getServletContext();
    }

    @Override
    public Enumeration<Locale> getLocales() {
        return Collections.enumeration(List.of(Locale.getDefault()));
    }
}
