package dev.beacon.inspect.actuator;

import dev.beacon.Endpoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint in JSON.
 *
 * @param route in the table, a route's index in the list of routes
 */
public record EndpointDescriptor(
        List<String> methods,
        @Nullable String domain,
        String path,
        @Nullable List<String> conditions,
        String handler,
        Endpoint.Kind kind,
        Endpoint.Audience audience,
        List<String> rules,
        @Nullable Integer route) {

    static EndpointDescriptor of(Endpoint endpoint, @Nullable Integer route) {
        return new EndpointDescriptor(
                List.copyOf(endpoint.getMethods()),
                endpoint.getDomain(),
                endpoint.getPath(),
                endpoint.getConditions().isEmpty() ? null : endpoint.getConditions(),
                endpoint.getHandler(),
                endpoint.getKind(),
                endpoint.getAudience(),
                endpoint.getRules(),
                route);
    }
}
