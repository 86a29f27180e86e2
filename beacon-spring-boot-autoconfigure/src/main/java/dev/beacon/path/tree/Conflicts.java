package dev.beacon.path.tree;

import dev.beacon.path.tree.Candidate.AddedRoute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Finds the routes that earlier ones overlap. A route is paired only with those that really take its requests, so a
 * thousand copies of one route make 999 conflicts.
 */
final class Conflicts {

    private static final Comparator<AddedRoute> DECLARED_FIRST = Comparator.comparingInt(AddedRoute::order);

    private Conflicts() {}

    @SuppressWarnings("unchecked") // A RouteTree<T> holds only routes that were added with a T.
    static <T> List<Conflict<T>> among(List<Candidate[]> crowdedNodes, Function<T, ?> conditions) {
        // For each form of a route, and each method: the first route with the same path and conditions that takes it.
        Map<AddedRoute, List<Map<String, AddedRoute>>> byRoute = new TreeMap<>(DECLARED_FIRST);
        for (Candidate[] node : crowdedNodes) {
            Map<Object, Map<String, AddedRoute>> byConditions = new HashMap<>(4);
            for (Candidate candidate : node) {
                Map<String, AddedRoute> first =
                        byConditions.computeIfAbsent(conditions.apply(candidate.value()), key -> new HashMap<>(4));
                byRoute.computeIfAbsent(candidate.route, route -> new ArrayList<>())
                        .add(first);
            }
        }
        List<Conflict<T>> conflicts = new ArrayList<>();
        byRoute.forEach((route, places) -> {
            List<String> methods = route.methods().asDeclared();
            SortedSet<AddedRoute> earlier = new TreeSet<>(DECLARED_FIRST);
            boolean unreachable = places.size() == route.pattern().forms().size();
            for (Map<String, AddedRoute> first : places) {
                for (String method : methods) {
                    unreachable &= isTaken(first, method);
                    addOverlapping(first, method, earlier);
                }
            }
            for (AddedRoute other : earlier) {
                conflicts.add(new Conflict<>(
                        (T) other.value(),
                        (T) route.value(),
                        other.methods().sharedWith(route.methods()),
                        unreachable));
            }
            places.forEach(first -> methods.forEach(method -> first.putIfAbsent(method, route)));
        });
        return conflicts;
    }

    private static boolean isTaken(Map<String, AddedRoute> first, String method) {
        // A route that names HEAD beats an earlier one that takes any method.
        return first.containsKey(method) || (first.containsKey(MethodSet.WILDCARD) && !method.equals(MethodSet.HEAD));
    }

    private static void addOverlapping(Map<String, AddedRoute> first, String method, Set<AddedRoute> earlier) {
        if (method.equals(MethodSet.WILDCARD)) {
            earlier.addAll(first.values());
            return;
        }
        AddedRoute named = first.get(method);
        AddedRoute any = first.get(MethodSet.WILDCARD);
        if (named != null && (any == null || named.order() < any.order() || method.equals(MethodSet.HEAD))) {
            earlier.add(named);
        } else if (any != null) {
            earlier.add(any);
        }
    }
}
