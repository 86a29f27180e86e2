package dev.beacon.table;

import java.net.IDN;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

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

    /** Reads a URL as it is written. {@link URI} would refuse the odd paths that must simply match nothing. */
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

    public RequestLine withMethod(String other) {
        return new RequestLine(other, secure, host, port, uri, start, query);
    }

    public String path() {
        return uri.substring(start);
    }

    /** The path and query, as a {@code Location} on this host. */
    String location() {
        return UrlText.local(uri) + (query == null ? "" : "?" + UrlText.encodeIllegal(query));
    }
}
