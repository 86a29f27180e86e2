package dev.beacon.inspect.actuator;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/** The routes in JSON, and how the last reload went, if there was one. */
public record TableDescriptor(
        List<RouteDescriptor> routes, @Nullable ReloadDescriptor lastReload) implements OperationResponseBody {

    /** A reload; after one that failed, the routes are still those from before it. */
    public record ReloadDescriptor(
            String at, boolean succeeded, @Nullable String error) {}
}
