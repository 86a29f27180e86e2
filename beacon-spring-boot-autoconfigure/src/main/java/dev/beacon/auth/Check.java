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

    /** What a check takes from the routes that it guards. */
    public interface Needs {

        Needs NOTHING = new Needs() {};

        /** For code that gets the request, and so may read all of it. */
        Needs REQUEST = new Needs() {
            @Override
            public boolean canRead(String parameter) {
                return true;
            }
        };

        /** Throws a {@code Mistake} unless a route with these has it all. */
        default void verify(Set<String> parameters, Map<String, Object> attributes) {}

        /** Whether the check's answer may depend on this parameter of the route. */
        default boolean canRead(String parameter) {
            return false;
        }
    }
}
