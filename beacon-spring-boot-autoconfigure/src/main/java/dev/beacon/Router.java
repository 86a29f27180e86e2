package dev.beacon;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Reads the compiled routes and makes URLs from them. It is the bean {@code beacon}, and is safe to share.
 *
 * <pre>{@code
 * router.url("user", Map.of("id", 7, "tab", "photos")); // "/users/7?tab=photos"
 * router.go("/users/7").getRoute();
 * }</pre>
 *
 * <p>It can be injected anywhere, and used once all singletons are ready.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface Router {

    /** Matches a GET request; see {@link #go(String, String)}. */
    default RouteMatch go(String url) {
        return go("GET", url);
    }

    /**
     * Finds what would answer a request, and calls nothing, not even auth checks. It knows Beacon's routes alone.
     *
     * @param url an encoded path within the application, which is taken to be on {@code http://localhost}, or such a
     *     path after a scheme and host
     */
    default RouteMatch go(String method, String url) {
        return go(method, url, Map.of());
    }

    /**
     * As {@link #go(String, String)}, for a request with headers, which routes' conditions may test:
     * {@code go("GET", "/report", Map.of("Accept", "text/csv"))}.
     *
     * @since 0.2.0
     */
    RouteMatch go(String method, String url, Map<String, String> headers);

    /**
     * As {@link #go(String, String)}, with each route that came close and why it lost. It also asks the application's
     * other handler mappings, and so tells {@linkplain Explanation#endpoint() which endpoint} serves the request.
     */
    default Explanation explain(String method, String url) {
        return explain(method, url, Map.of());
    }

    /**
     * As {@link #explain(String, String)}, for a request with headers. A route that fails a condition is a near miss
     * for {@link Explanation.Reason#CONDITION}.
     *
     * @since 0.2.0
     */
    Explanation explain(String method, String url, Map<String, String> headers);

    /** All routes, in the order of their declaration. */
    List<Route> getRoutes();

    /**
     * All that the application serves, sorted by path, each with who can reach it: routes, annotated and functional
     * mappings, view controllers, Actuator's endpoints and static files. It is worked out anew on each call, and
     * runs no handler or check.
     *
     * @since 0.2.0
     */
    List<Endpoint> getEndpoints();

    /** Whether a route has this name. */
    boolean hasRoute(String name);

    /**
     * The route of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    Route getRoute(String name);

    /** The URL of a route that needs no values. */
    default String url(String name) {
        return url(name, Map.of());
    }

    /**
     * The URL of a named route, with the context path. Values that the route has no parameter for become the query. It
     * is absolute only where the route's domain or scheme differs from the current request's. Another domain keeps the
     * request's port unless it declares one, and HTTPS is on port 443 or that of {@code beacon.base-url}.
     *
     * @throws IllegalArgumentException if the name is unknown, or the route would not read these values back: one is
     *     missing, fails its constraint, makes an empty, {@code .} or {@code ..} segment, leads to another route, is not
     *     one label of a host, or is an object without a key or a converter. A regex path has no URL, and a route on
     *     {@code *.example.com} has one only in a request to such a host.
     */
    String url(String name, Map<String, ?> values);

    /** The absolute URL of a route that needs no values. */
    default String absoluteUrl(String name) {
        return absoluteUrl(name, Map.of());
    }

    /**
     * As {@link #url(String, Map)}, always with scheme and host.
     *
     * @throws IllegalStateException if neither a request, the route's domain nor {@code beacon.base-url} gives a host
     */
    String absoluteUrl(String name, Map<String, ?> values);

    /**
     * An absolute URL with an expiry and a signature, for a route that has the check {@code signed}.
     *
     * <pre>{@code
     * router.signedUrl("unsubscribe", Map.of("user", 7), Duration.ofDays(7));
     * }</pre>
     *
     * @throws IllegalArgumentException if the route lacks that check
     * @throws IllegalStateException if {@code beacon.signing.keys} is not set, or if neither the route's domain nor
     *     {@code beacon.base-url} gives the host
     * @since 0.2.0
     */
    String signedUrl(String name, Map<String, ?> values, Duration validity);

    /**
     * The URL of a path within the application, such as a static file's. Characters that a URL cannot hold are encoded;
     * escapes, a query and a fragment are kept.
     */
    String urlTo(String path);

    /**
     * Reads the YAML routes again, and swaps the new table in whole.
     *
     * @throws InvalidRoutesException if they hold mistakes; the old table then stays
     */
    void reload();
}
