package dev.beacon.serve;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.jspecify.annotations.Nullable;

/** Adds or drops a trailing slash. A container puts a forward's path beneath this wrapper, so other paths are left alone. */
final class RespelledRequest extends HttpServletRequestWrapper {

    private final String asked;
    private final String served;

    RespelledRequest(HttpServletRequest request, String served) {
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
