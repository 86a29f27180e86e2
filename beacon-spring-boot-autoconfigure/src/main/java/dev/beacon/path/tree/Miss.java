package dev.beacon.path.tree;

import java.util.Collections;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Why no route won.
 *
 * @param allowedMethods for {@link Cause#METHOD}, with OPTIONS, and with HEAD where there is GET; else empty
 * @param redirectPath for {@link Cause#TRAILING_SLASH}, the raw path in its other spelling. Like the request's, it
 *     may hold what a URL must not.
 */
public record Miss<T>(
        Cause cause,
        SortedSet<String> allowedMethods,
        @Nullable String redirectPath) implements Lookup<T> {

    public enum Cause {
        /** Routes fit but for the method. */
        METHOD,
        /** A route would win with the trailing slash added or removed. */
        TRAILING_SLASH,
        /** A route fits, method too, but for a constraint. */
        CONSTRAINT,
        NOT_FOUND,
        /** The path has an empty or a dot segment, a broken escape or invalid UTF-8. */
        MALFORMED,
        /** Backtracking expressions used up the step budget. */
        TOO_COSTLY
    }

    static <T> Miss<T> of(Cause cause) {
        return new Miss<>(cause, Collections.emptySortedSet(), null);
    }
}
