package dev.beacon;

import java.util.List;

/**
 * Why a request goes where it goes. {@link #toString()} is the whole story, for people.
 *
 * @param method the request's method
 * @param url the request's URL, as it was given
 * @param match what answers it
 * @param nearMisses the routes that came close, the closest first
 */
public record Explanation(String method, String url, RouteMatch match, List<NearMiss> nearMisses) {

    /** Copies the list. */
    public Explanation {
        nearMisses = List.copyOf(nearMisses);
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
        /** One of its segments is a typo away. */
        SPELLING
    }
}
