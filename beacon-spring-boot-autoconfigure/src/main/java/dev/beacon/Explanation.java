package dev.beacon;

import dev.beacon.support.Answering;
import dev.beacon.support.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Why a request goes where it goes. {@link #toString()} is the whole story, for people.
 *
 * @param method the request's method
 * @param url the request's URL, as it was given
 * @param match what Beacon's routes make of it, as {@link Router#go} tells; see {@link #endpoint()} for the rest
 * @param nearMisses the routes that came close, the closest first
 */
public record Explanation(String method, String url, RouteMatch match, List<NearMiss> nearMisses) {

    /** Copies the list. */
    public Explanation {
        nearMisses = List.copyOf(nearMisses);
    }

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
    public @Nullable Endpoint endpoint() {
        Outcome<?> outcome = outcome();
        return outcome == null ? null : (Endpoint) outcome.endpoint();
    }

    @Nullable
    Outcome<?> outcome() {
        return match instanceof Answering answering ? answering.outcome() : null;
    }

    /** The request, its answer and the near misses, on several lines. */
    @Override
    public String toString() {
        return ExplanationText.of(this);
    }

    /**
     * A route that came close.
     *
     * @param route the route
     * @param reason why it lost
     * @param detail the same in words, with the values that decided it
     */
    public record NearMiss(Route route, Reason reason, String detail) {}

    /** Why a route lost. */
    public enum Reason {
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
        /** One of its segments is a typo away, or the request lacks its last one. */
        SPELLING
    }
}
