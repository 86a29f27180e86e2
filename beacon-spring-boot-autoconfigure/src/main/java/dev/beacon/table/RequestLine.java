package dev.beacon.table;

import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.Lookup;
import dev.beacon.path.tree.RouteTree;
import jakarta.servlet.http.HttpServletRequest;
import java.net.IDN;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.RequestPath;
import org.springframework.util.Assert;
import org.springframework.web.cors.CorsUtils;

/**
 * All that matching needs of a request.
 *
 * @param uri the raw path; the part within the application begins at {@code start}
 */
public record RequestLine(
        String method,
        boolean secure,
        String host,
        int port,
        String uri,
        int start,
        @Nullable String query) {

    private static final Pattern URL = Pattern.compile(
            "(?:(?<scheme>https?)://(?<host>\\[[^]/]*]|[^:/?#]*)(?::(?<port>\\d{1,5}))?)?"
                    + "(?<path>[^?#]*)(?:\\?(?<query>[^#]*))?.*",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    /** Reads a servlet request. The path is Spring's, so that Spring and Beacon see the same one. */
    public static RequestLine of(HttpServletRequest request, RequestPath path, RouteTable table) {
        // Containers build the host's name on demand, so it is left alone where nothing reads it.
        return of(request, path, table.needsHost());
    }

    /** The same, with the host and port whether or not a route reads them. */
    public static RequestLine withHost(HttpServletRequest request, RequestPath path) {
        return of(request, path, true);
    }

    private static RequestLine of(HttpServletRequest request, RequestPath path, boolean needsHost) {
        String host = needsHost ? request.getServerName() : "";
        int port = needsHost ? request.getServerPort() : -1;
        String uri = path.value();
        int start = uri.length() - path.pathWithinApplication().value().length();
        return new RequestLine(methodOf(request), request.isSecure(), host, port, uri, start, request.getQueryString());
    }

    /** A preflight is routed as the request that it announces. */
    public static String methodOf(HttpServletRequest request) {
        return CorsUtils.isPreFlightRequest(request)
                ? request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)
                : request.getMethod();
    }

    /** Reads a URL as it is written. {@code URI} would throw for a malformed path, which must simply match nothing. */
    public static RequestLine parse(String method, String url) {
        Matcher parts = URL.matcher(url);
        Assert.state(parts.matches(), "Every part is optional");
        boolean secure = "https".equalsIgnoreCase(parts.group("scheme"));
        String port = parts.group("port");
        String path = parts.group("path");
        return new RequestLine(
                method.toUpperCase(Locale.ROOT),
                secure,
                asBrowsersSendIt(Objects.requireNonNullElse(parts.group("host"), "localhost")),
                port != null ? Integer.parseInt(port) : Origin.defaultPort(secure),
                path.startsWith("/") ? path : "/" + path,
                0,
                parts.group("query"));
    }

    private static String asBrowsersSendIt(String host) {
        try {
            return IDN.toASCII(host);
        } catch (IllegalArgumentException ex) {
            return host;
        }
    }

    /** The same request for another path within the application. */
    public RequestLine withPath(String path) {
        return new RequestLine(method, secure, host, port, uri.substring(0, start) + path, start, query);
    }

    /** The same request to an application whose paths start with {@code root}, such as {@code /shop}. */
    public RequestLine below(String root) {
        return new RequestLine(method, secure, host, port, root + path(), root.length(), query);
    }

    public RequestLine withMethod(String other) {
        return new RequestLine(other, secure, host, port, uri, start, query);
    }

    public String path() {
        return uri.substring(start);
    }

    <T> Lookup<T> findIn(RouteTree<T> tree) {
        return tree.find(method, host, port, uri, start);
    }

    /** Every hit for this request, best first. Empty if matching was too costly. */
    <T> List<Hit<T>> findAllIn(RouteTree<T> tree) {
        return Objects.requireNonNullElse(tree.findAll(method, host, port, uri, start), List.of());
    }

    /** The path and query, as a {@code Location} on this host. */
    String location() {
        return UrlText.local(uri) + (query == null ? "" : "?" + UrlText.encodeIllegal(query));
    }
}
