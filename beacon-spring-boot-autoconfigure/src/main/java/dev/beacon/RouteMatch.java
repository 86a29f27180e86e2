package dev.beacon;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/**
 * The result of routing one request: its route and parameters, or why it has none. Immutable.
 *
 * <pre>{@code
 * RouteMatch match = router.go("GET", "/users/7");
 * match.getPath();   // "/users/{id}"
 * match.getParams(); // {id=7}
 * }</pre>
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 */
public interface RouteMatch {

    /** The request attribute that holds the match while Beacon serves a request. */
    String ATTRIBUTE = "dev.beacon.RouteMatch";

    /**
     * The match of the request that this thread is serving.
     *
     * @throws IllegalStateException if Beacon is not serving one
     */
    static RouteMatch current() {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        if (request != null
                && request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST) instanceof RouteMatch match) {
            return match;
        }
        throw new IllegalStateException("This thread is not serving a request for a Beacon route.");
    }

    /** The match of {@code request}, if Beacon is serving it. */
    static Optional<RouteMatch> of(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof RouteMatch match ? Optional.of(match) : Optional.empty();
    }

    /** Whether a route serves the request: there is no error, redirect or automatic OPTIONS answer. */
    boolean isFound();

    /**
     * The route that won, even if it then failed, as for a denied caller. It is {@code null} if none won.
     */
    @Nullable
    Route getRoute();

    /** The pattern of the route that won. */
    @Nullable
    String getPath();

    /**
     * What answers: the {@link Handler} where it is a lambda, else the text of {@link Route#getHandler()}. On an error
     * it is the fallback's, or {@code null} where there is none.
     */
    @Nullable
    Object getCallback();

    /**
     * The decoded parameters: strings, {@code null} for an absent optional one, and a list for a wildcard. A fallback
     * has those of its scope's domain and prefix.
     */
    Map<String, @Nullable Object> getParams();

    /** The names of the middleware that runs, in order. On an error it is the fallback's. */
    List<String> getMiddleware();

    /** Why the request fails, if it does. */
    @Nullable
    RouterError getError();

    /**
     * The status of the router's own answer, or 200 where a route is found.
     *
     * @since 0.2.0
     */
    int getStatus();

    /** The {@code Allow} header of a 405 or an automatic OPTIONS answer; else empty. */
    Set<String> getAllowedMethods();

    /** Where the router itself sends the request: to the other spelling of a trailing slash, or to HTTPS. */
    @Nullable
    String getRedirect();
}
