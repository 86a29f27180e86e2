package dev.beacon.inspect.actuator;

import dev.beacon.Route;
import dev.beacon.inspect.ShownOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A route in JSON. Attributes may be any objects, so they are given as text. */
public record RouteDescriptor(
        List<String> methods,
        @Nullable String domain,
        String path,
        @Nullable String name,
        String handler,
        List<String> middleware,
        String access,
        List<String> auth,
        boolean secure,
        Map<String, String> constraints,
        Map<String, String> defaults,
        Map<String, String> attributes,
        @Nullable Map<String, String> options,
        String source) {

    static RouteDescriptor of(Route route) {
        Map<String, String> attributes = new LinkedHashMap<>();
        route.getAttributes().forEach((name, value) -> attributes.put(name, String.valueOf(value)));
        Map<String, String> options = ShownOptions.of(route);
        return new RouteDescriptor(
                List.copyOf(route.getMethods()),
                route.getDomain(),
                route.getPath(),
                route.getName(),
                route.getHandler(),
                route.getMiddleware(),
                Access.of(route).name().toLowerCase(Locale.ROOT),
                route.getAuth(),
                route.isSecure(),
                route.getConstraints(),
                route.getDefaults(),
                attributes,
                options.isEmpty() ? null : options,
                route.getSource().toString());
    }
}
