package dev.beacon.autoconfigure;

import dev.beacon.inspect.PrintAndExit;
import dev.beacon.table.InsecureRequests;
import dev.beacon.table.TrailingSlash;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Beacon's settings. Routes, and the other properties that declare something, are read with their lines by the YAML
 * front end.
 *
 * @param enabled Whether to enable Beacon.
 * @param baseUrl Public URL of the application, with its context path. Absolute URLs start with it, also where there is
 *     no request.
 * @param trailingSlash How to answer a request whose path differs from a route's only in the trailing slash.
 * @param insecureRequests How to answer an HTTP request for an HTTPS-only route.
 * @param maxPathLength Length, in characters, past which a request's path matches no route.
 * @param indexControllers Whether Spring finds annotated controllers through an index of their paths.
 * @param events Whether to publish an application event before and after each dispatch, and on each error.
 * @param debug Whether a browser's 404 or 405 shows the routes that came close. It reveals routes, so it is for
 *     development.
 * @param print What to print instead of serving: "routes", "access", "baseline", "changes", "yaml", or a request
 *     to explain such as "GET /users/7".
 * @param baseline File with which beacon.print=changes compares the application.
 * @param reload Whether to watch the route files on disk, and apply their changes.
 * @param security Rules for auth.
 * @param signing Settings of signed links.
 * @param throttle Settings of the throttle middleware.
 */
@ConfigurationProperties("beacon")
public record BeaconProperties(
        @DefaultValue("true") boolean enabled,
        @Nullable URI baseUrl,
        @DefaultValue("redirect") TrailingSlash trailingSlash,
        @DefaultValue("refuse") InsecureRequests insecureRequests,
        @DefaultValue("8192") int maxPathLength,
        @DefaultValue("true") boolean indexControllers,
        @DefaultValue("false") boolean events,
        @DefaultValue("false") boolean debug,
        @Nullable String print,
        @DefaultValue(PrintAndExit.DEFAULT_BASELINE) String baseline,
        @DefaultValue("false") boolean reload,
        @DefaultValue Security security,
        @DefaultValue Signing signing,
        @DefaultValue Throttle throttle) {

    /**
     * Settings of signed links.
     *
     * @param keys Secrets of at least 32 bytes for signed links. The first signs, and all of them verify.
     */
    public record Signing(@DefaultValue List<String> keys) {

        @Override
        public String toString() {
            return keys.size() + " keys";
        }
    }

    /**
     * Rules for auth.
     *
     * @param requireAuth Whether a route with neither an auth check nor withoutAuth fails the start.
     */
    public record Security(@DefaultValue("false") boolean requireAuth) {}

    /**
     * Settings of the throttle middleware.
     *
     * @param enabled Whether throttles count requests. Switch it off in tests, whose counts would add up.
     * @param store Where the buckets are kept.
     */
    public record Throttle(
            @DefaultValue("true") boolean enabled,
            @DefaultValue("memory") Store store) {

        /** Where the buckets are kept. */
        public enum Store {

            /** In each instance's own memory. */
            MEMORY,

            /** In Redis, so that all instances share one limit. */
            REDIS
        }
    }
}
