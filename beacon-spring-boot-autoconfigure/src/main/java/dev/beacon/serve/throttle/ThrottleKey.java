package dev.beacon.serve.throttle;

import dev.beacon.RouteRequest;
import dev.beacon.table.handler.RouteInputs.Needs;
import org.jspecify.annotations.Nullable;

/** What a throttle counts a request under, where that is not the caller. */
@FunctionalInterface
public interface ThrottleKey extends Needs {

    /** That of a throttle which counts by the caller alone. */
    ThrottleKey NONE = request -> null;

    /** The key, or {@code null} to count by the user or the address, as usual. */
    @Nullable
    Object of(RouteRequest request) throws Exception;

    /** Text that names its method from any namespace, or {@code null} where it has none. */
    default @Nullable String reference() {
        return null;
    }
}
