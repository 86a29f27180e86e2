package dev.beacon.match;

import dev.beacon.pattern.HostPattern;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the routes that earlier ones overlap. A route is paired only with those that really take its requests, so a
 * thousand copies of one route make 999 conflicts.
 */
final class Conflicts {

    /** Stands for all methods; no real one is empty. */
    private static final String ANY = "";

    private record Shape(HostNode.@Nullable Shape domain, List<Segment> segments, boolean trailingSlash) {}

    private Conflicts() {}

    @SuppressWarnings("unchecked") // A RouteTree<T> holds only routes that were added with a T.
    static <T> List<Conflict<T>> among(List<Route> routes) {
        List<Conflict<T>> conflicts = new ArrayList<>();
        Map<Shape, Map<String, Route>> firstByShape = new HashMap<>();
        for (Route route : routes) {
            Set<String> methods =
                    route.methods().isAny() ? Set.of(ANY) : route.methods().names();
            List<Map<String, Route>> places = new ArrayList<>();
            for (PathForm form : route.pattern().forms()) {
                places.add(firstByShape.computeIfAbsent(shape(route, form), shape -> new HashMap<>(4)));
            }
            SortedSet<Route> earlier = new TreeSet<>(Comparator.comparingInt(Route::order));
            boolean unreachable = true;
            for (Map<String, Route> first : places) {
                for (String method : methods) {
                    unreachable &= isTaken(first, method);
                    addOverlapping(first, method, earlier);
                }
            }
            for (Route other : earlier) {
                conflicts.add(new Conflict<>(
                        (T) other.value(),
                        (T) route.value(),
                        other.methods().sharedWith(route.methods()),
                        unreachable));
            }
            places.forEach(first -> methods.forEach(method -> first.putIfAbsent(method, route)));
        }
        return conflicts;
    }

    private static Shape shape(Route route, PathForm form) {
        HostPattern host = route.pattern().host();
        return new Shape(host == null ? null : HostNode.Shape.of(host), form.segments(), form.trailingSlash());
    }

    private static boolean isTaken(Map<String, Route> first, String method) {
        // A route that names HEAD beats an earlier one that takes any method.
        return first.containsKey(method) || (first.containsKey(ANY) && !method.equals(MethodSet.HEAD));
    }

    private static void addOverlapping(Map<String, Route> first, String method, Set<Route> earlier) {
        if (method.equals(ANY)) {
            earlier.addAll(first.values());
            return;
        }
        Route named = first.get(method);
        Route any = first.get(ANY);
        if (named != null && (any == null || named.order() < any.order() || method.equals(MethodSet.HEAD))) {
            earlier.add(named);
        } else if (any != null) {
            earlier.add(any);
        }
    }
}
