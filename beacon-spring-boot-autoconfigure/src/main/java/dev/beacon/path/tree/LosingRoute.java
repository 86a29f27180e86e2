package dev.beacon.path.tree;

import org.jspecify.annotations.Nullable;

/**
 * A route that lost a request for one reason.
 *
 * @param parameter for {@link Flaw#CONSTRAINT}, the name
 * @param expected the route's methods, domain, constraint or literal segment
 * @param actual what the request had in its place
 */
public record LosingRoute<T>(
        T value,
        Flaw flaw,
        @Nullable String parameter,
        @Nullable String expected,
        @Nullable String actual) {

    /** Closest first. Other domains come late: in a table of many, they would crowd out the request's own. */
    public enum Flaw {
        /** It fits, but another route comes first. */
        OUTRANKED,
        METHOD,
        CONSTRAINT,
        TRAILING_SLASH,
        /** One literal segment differs by a typo or in letter case. */
        SPELLING,
        DOMAIN,
        /** The request lacks the last segment. */
        MISSING_SEGMENT,
        SPELLING_AND_METHOD
    }
}
