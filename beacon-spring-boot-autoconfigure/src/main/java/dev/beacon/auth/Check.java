package dev.beacon.auth;

import dev.beacon.AuthCheck;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A resolved auth check.
 *
 * @param key equal for checks that mean the same
 * @param description the check in words
 * @param text what says it in a route file, or {@code null} where only Java can
 */
public record Check(
        Object key, String description, @Nullable String text, AuthCheck test, Needs needs) {

    /** How a route file says {@code withAuth()}. */
    public static final String SIGNED_IN_TEXT = "true";

    /** What a check asks of each route that it guards. */
    @FunctionalInterface
    public interface Needs {

        Needs NOTHING = (parameters, attributes) -> {};

        /** Throws a {@code Mistake} unless a route with these has it all. */
        void verify(Set<String> parameters, Map<String, Object> attributes);
    }
}
