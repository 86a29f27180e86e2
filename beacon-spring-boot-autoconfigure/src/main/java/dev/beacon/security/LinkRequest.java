package dev.beacon.security;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Completes the request that Spring Security makes up to ask whether a link is allowed, as for
 * {@code sec:authorize-url}. That request has only a path and a method, and throws when asked for more. The link is
 * taken to lead to the host of the page that is being served, if there is one.
 */
final class LinkRequest extends HttpServletRequestWrapper {

    private final Map<String, Object> attributes = new HashMap<>();
    private final String servletPrefix;
    private final @Nullable HttpServletRequest page;

    LinkRequest(HttpServletRequest madeUp, String servletPrefix) {
        super(madeUp);
        this.servletPrefix = servletPrefix;
        this.page = RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                ? current.getRequest()
                : null;
    }

    static boolean isMadeUp(HttpServletRequest request) {
        return request.getServerName() == null;
    }

    boolean isWithinServlet() {
        return (getRequestURI() + "/").startsWith(getContextPath() + "/");
    }

    /** With the servlet's prefix, which nothing else in the request sets apart from a route's path. */
    @Override
    public String getContextPath() {
        return super.getContextPath() + servletPrefix;
    }

    @Override
    public String getRequestURI() {
        return super.getRequestURI().split("[?#]", 2)[0];
    }

    @Override
    public StringBuffer getRequestURL() {
        return new StringBuffer(getScheme() + "://" + getServerName() + ":" + getServerPort() + getRequestURI());
    }

    @Override
    public String getMethod() {
        return Objects.requireNonNullElse(super.getMethod(), "GET");
    }

    @Override
    public DispatcherType getDispatcherType() {
        return DispatcherType.REQUEST;
    }

    @Override
    public boolean isSecure() {
        return page == null || page.isSecure();
    }

    @Override
    public String getScheme() {
        return isSecure() ? "https" : "http";
    }

    @Override
    public String getServerName() {
        return page == null ? "localhost" : page.getServerName();
    }

    @Override
    public int getServerPort() {
        return page == null ? 443 : page.getServerPort();
    }

    @Override
    public @Nullable String getContentType() {
        return null;
    }

    @Override
    public int getContentLength() {
        return -1;
    }

    @Override
    public long getContentLengthLong() {
        return -1;
    }

    @Override
    public Cookie @Nullable [] getCookies() {
        return null;
    }

    @Override
    public Enumeration<Locale> getLocales() {
        return Collections.enumeration(List.of(Locale.getDefault()));
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return attributes.get(name);
    }

    @Override
    public Enumeration<String> getAttributeNames() {
        return Collections.enumeration(List.copyOf(attributes.keySet()));
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        attributes.compute(name, (key, previous) -> value);
    }

    @Override
    public void removeAttribute(String name) {
        attributes.remove(name);
    }
}
