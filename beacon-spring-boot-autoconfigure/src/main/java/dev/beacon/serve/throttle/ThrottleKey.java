package dev.beacon.serve.throttle;

import dev.beacon.RouteRequest;
import dev.beacon.table.handler.RouteInputs.Needs;
import org.jspecify.annotations.Nullable;

/** What a throttle counts a request under, where that is not the caller. */
@FunctionalInterface
public interface ThrottleKey extends Needs {

    /**
     * The key of a throttle that counts by the caller alone.
     */
    ThrottleKey NONE = request -> null;

    /** The key, or {@code null} to count by the user or the address, as usual. */
    @Nullable
    Object of(RouteRequest request) throws Exception;

    /**
     * Its method's full name as a route file would write it, or {@code null} if it has none.
     */
    default @Nullable String reference() {
        return null;
    }
}
