package dev.beacon.match;

import org.jspecify.annotations.Nullable;

/**
 * A route that lost a request for one reason.
 *
 * @param parameter for {@link Kind#CONSTRAINT}, the name
 * @param expected the route's methods, domain, constraint or literal segment
 * @param actual what the request had in its place
 */
public record NearMiss<T>(
        T value,
        Kind kind,
        @Nullable String parameter,
        @Nullable String expected,
        @Nullable String actual) {

    public enum Kind {
        /** It fits, but another route comes first. */
        OUTRANKED,
        METHOD,
        DOMAIN,
        CONSTRAINT,
        TRAILING_SLASH,
        /** One literal segment differs by a typo or in letter case. */
        SPELLING
    }
}
