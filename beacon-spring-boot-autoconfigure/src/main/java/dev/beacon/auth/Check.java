package dev.beacon.auth;

import dev.beacon.AuthCheck;
import dev.beacon.binding.Bindings;
import dev.beacon.handler.RouteInputs;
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

            @Override
            public boolean getsRequest() {
                return true;
            }
        };

        /** Throws a {@code Mistake} unless the route has it all. */
        default void verify(RouteInputs inputs) {}

        /** Whether the check is sure to ask for one of these objects. */
        default boolean takesObjectOf(Bindings bindings) {
            return false;
        }

        /** Whether it gets the request, and so could ask for any object. */
        default boolean getsRequest() {
            return false;
        }

        /** Whether the check's answer may depend on this parameter of the route. */
        default boolean canRead(String parameter) {
            return false;
        }
    }
}
