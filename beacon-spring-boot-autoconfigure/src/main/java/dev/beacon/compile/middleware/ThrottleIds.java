package dev.beacon.compile.middleware;

import dev.beacon.serve.throttle.ThrottleInterceptor;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Gives each throttle the name under which it counts: the same on every instance, and after a reload. Usually that is
 * its place and rate, as in {@code scope /shop:60/1m}. If two throttles have the same place and rate, each adds its
 * first route to the name, and after a reload takes over the count of the first route that it had before.
 */
final class ThrottleIds {

    private record Served(ThrottleInterceptor throttle, SortedSet<String> routes) {}

    /** The throttles of the previous table, by place and rate. */
    private Map<String, List<Served>> previous = Map.of();

    /** Names the throttles of a new table. */
    synchronized void assign(Map<ThrottleInterceptor, SortedSet<String>> routesByThrottle) {
        Map<String, List<Served>> current = routesByThrottle.entrySet().stream()
                .map(entry -> new Served(entry.getKey(), entry.getValue()))
                .collect(Collectors.groupingBy(served -> served.throttle().declaration()));
        current.forEach((declaration, now) -> assign(now, previous.getOrDefault(declaration, List.of())));
        previous = current;
    }

    private static void assign(List<Served> now, List<Served> before) {
        if (now.size() == 1 && before.size() <= 1) {
            before.forEach(old -> now.get(0).throttle().setId(old.throttle().id()));
            return;
        }
        MultiValueMap<String, String> idsByRoute = new LinkedMultiValueMap<>();
        Set<String> used = new HashSet<>();
        for (Served old : before) {
            old.routes().forEach(route -> idsByRoute.add(route, old.throttle().id()));
            used.add(old.throttle().id());
        }
        Set<String> unclaimed = new HashSet<>(used);
        for (Served served : now) {
            String id = served.routes().stream()
                    .flatMap(route -> idsByRoute.getOrDefault(route, List.of()).stream())
                    .filter(unclaimed::contains)
                    .findFirst()
                    .orElseGet(() -> newId(served, used));
            unclaimed.remove(id);
            used.add(id);
            served.throttle().setId(id);
        }
    }

    private static String newId(Served served, Set<String> used) {
        String name =
                served.throttle().declaration() + " from " + served.routes().first();
        String id = name;
        for (int number = 2; used.contains(id); number++) {
            id = name + " #" + number;
        }
        return id;
    }
}
