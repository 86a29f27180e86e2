package dev.beacon.compile;

import dev.beacon.pattern.Parameter;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.table.CompiledRoute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds redirects that lead back to themselves. It follows a target only to a redirect with the very same path, since
 * an annotated controller or a more specific route may serve any other.
 */
final class RedirectLoops {

    private record Place(List<String> shapes, List<?> parameters) {

        /** {@code constraints} holds what is known of the values, by name. */
        static Place of(@Nullable String domain, RoutePattern pattern, Map<String, String> constraints) {
            List<?> parameters = pattern.parameters().stream()
                    .filter(parameter -> parameter.place() == Parameter.Place.PATH)
                    .map(parameter -> List.of(parameter.wildcard(), constraints.getOrDefault(parameter.name(), "")))
                    .toList();
            return new Place(Shapes.of(domain, pattern), parameters);
        }
    }

    private record Hop(CompiledRoute route, Place target, boolean keepsMethod) {

        boolean serves(String method) {
            return route.methods().contains(method);
        }
    }

    private final Map<Place, List<Hop>> byPlace = new HashMap<>();
    private final List<Hop> hops = new ArrayList<>();

    /** Takes note of the route, if it redirects within the application. */
    void add(CompiledRoute route) {
        if (route.handler().function() instanceof RedirectHandler handler && handler.isInternal()) {
            add(route, handler);
        }
    }

    private void add(CompiledRoute route, RedirectHandler handler) {
        RoutePattern target = handler.target();
        String domain = target.domain() != null ? target.domain() : route.getDomain();
        Map<String, String> constraints = route.getConstraints();
        Map<String, String> onArrival = new HashMap<>(constraints);
        for (Parameter parameter : target.parameters()) {
            if (parameter.constraint() != null) {
                onArrival.put(parameter.name(), parameter.constraint().text());
            }
        }
        Hop hop =
                new Hop(route, Place.of(domain, target, onArrival), handler.status() == 307 || handler.status() == 308);
        hops.add(hop);
        byPlace.computeIfAbsent(Place.of(route.getDomain(), route.pattern(), constraints), place -> new ArrayList<>())
                .add(hop);
    }

    void report(Mistakes mistakes) {
        Set<List<?>> followed = new HashSet<>();
        for (Hop first : hops) {
            String method = first.serves("GET")
                    ? "GET"
                    : first.route().getMethods().iterator().next();
            List<Hop> trail = new ArrayList<>();
            List<List<?>> requests = new ArrayList<>();
            for (Hop hop = first; hop != null; hop = next(hop, method)) {
                List<?> request = List.of(hop.route().index(), method);
                if (!followed.add(request)) {
                    int start = requests.indexOf(request);
                    if (start >= 0) {
                        report(trail.subList(start, trail.size()), mistakes);
                    }
                    break;
                }
                trail.add(hop);
                requests.add(request);
                method = hop.keepsMethod() ? method : "GET";
            }
        }
    }

    private @Nullable Hop next(Hop hop, String method) {
        return byPlace.getOrDefault(hop.target(), List.of()).stream()
                .filter(candidate -> candidate.serves(method))
                .findFirst()
                .orElse(null);
    }

    private static void report(List<Hop> loop, Mistakes mistakes) {
        CompiledRoute first = loop.get(0).route();
        String others = loop.stream()
                .skip(1)
                .map(hop ->
                        "'%s' (%s)".formatted(hop.route().getPath(), hop.route().source()))
                .collect(Collectors.joining(", then "));
        mistakes.add(
                first.source(),
                "'" + first.getPath() + "' redirects to itself"
                        + (others.isEmpty() ? "." : ", through " + others + "."),
                "Give it another target.");
    }
}
