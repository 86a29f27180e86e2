package dev.beacon.table;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;

/** The scheme, host and port of a URL. */
public record Origin(boolean secure, String host, int port) {

    public static Origin of(HttpServletRequest request) {
        return new Origin(request.isSecure(), request.getServerName(), request.getServerPort());
    }

    public static Origin of(URI url) {
        boolean secure = "https".equalsIgnoreCase(url.getScheme());
        return new Origin(secure, url.getHost(), url.getPort() < 0 ? defaultPort(secure) : url.getPort());
    }

    public static int defaultPort(boolean secure) {
        return secure ? 443 : 80;
    }

    /**
     * This origin over HTTPS. A plain origin gets the default port, since its own port says nothing of where HTTPS
     * listens.
     */
    public Origin secured() {
        return secure ? this : new Origin(true, host, defaultPort(true));
    }

    @Override
    public String toString() {
        return (secure ? "https://" : "http://") + host + (port == defaultPort(secure) ? "" : ":" + port);
    }
}
