package dev.beacon;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a request goes where it goes. Immutable. Its {@code toString()} tells all of it, for people to read.
 *
 * <pre>{@code
 * Explanation explanation = router.explain("GET", "/usres/7");
 * explanation.match().getStatus();          // 404
 * explanation.nearMisses().get(0).detail(); // "has 'users', not 'usres'"
 * }</pre>
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface Explanation {

    /** The request's method, in upper case. */
    String method();

    /** The request's URL, as it was given. */
    String url();

    /**
     * The answer of Beacon's routes alone. For a static file, say, it is a 404: see {@link #endpoint()}.
     */
    RouteMatch match();

    /**
     * The endpoint whose handler gets the request: a route, an annotated method, a static file or any other. Its
     * audience and rules are those of this one request.
     *
     * <pre>{@code
     * router.explain("GET", "/app.css").endpoint().getKind(); // STATIC
     * }</pre>
     *
     * @return {@code null} where the request gets to no handler, and for a {@code TestRouter}, which has no application
     * @since 0.2.0
     */
    @Nullable
    Endpoint endpoint();

    /** What came close: the routes, closest first, and then the other endpoints if nothing serves the request. */
    List<NearMiss> nearMisses();

    /**
     * An endpoint that came close.
     *
     * @param endpoint the route, annotated method or other endpoint
     * @param route the same as a route, or {@code null} if it is not one
     * @param reason why it lost
     * @param detail the same in words, with the values that decided it
     */
    record NearMiss(Endpoint endpoint, @Nullable Route route, Reason reason, String detail) {}

    /** Why an endpoint lost. A release may add values. */
    enum Reason {
        /** It fits, and so does a better one. */
        OUTRANKED,
        /** It does not serve the method. */
        METHOD,
        /** It is on another domain. */
        DOMAIN,
        /** One of its constraints refused a value. */
        CONSTRAINT,
        /** It differs in the trailing slash. */
        TRAILING_SLASH,
        /** One of its segments is a typo away. */
        SPELLING,
        /**
         * It asks for another media type, header, query or version.
         *
         * @since 0.3.0
         */
        CONDITION,
        /**
         * Its path has one more segment at the end.
         *
         * @since 0.3.0
         */
        MISSING_SEGMENT,
        /**
         * It serves static files, and has none of that name.
         *
         * @since 0.3.0
         */
        MISSING_FILE
    }
}
