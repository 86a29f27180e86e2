package dev.beacon.table.chain;

import dev.beacon.AuthCheck;
import dev.beacon.table.handler.RouteInputs.Needs;
import org.jspecify.annotations.Nullable;

/**
 * A resolved auth check.
 *
 * @param key equal for checks that mean the same
 * @param description the check in words
 * @param text how a route file writes it, or {@code null} if only Java can express it
 */
public record Check(
        Object key, String description, @Nullable String text, AuthCheck test, Needs needs) {

    /** How a route file says {@code withAuth()}. */
    public static final String SIGNED_IN_TEXT = "true";
}
