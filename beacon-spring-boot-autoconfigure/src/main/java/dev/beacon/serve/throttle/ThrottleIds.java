package dev.beacon.serve.throttle;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Gives each throttle the name under which it counts: the same on every instance, and after a reload. As a rule that
 * is its place and rate. Throttles that agree in both are told apart by their routes, never by their order.
 */
final class ThrottleIds {

    private Map<String, List<ThrottleInterceptor>> served = Map.of();

    /** Names the throttles of a new table. Each keeps the name that its declaration had in the previous table. */
    synchronized void assign(List<ThrottleInterceptor> declared) {
        Map<String, List<ThrottleInterceptor>> alike = declared.stream()
                .filter(throttle -> !throttle.routes().isEmpty())
                .collect(Collectors.groupingBy(ThrottleInterceptor::declaration));
        alike.forEach((declaration, now) -> assign(now, served.getOrDefault(declaration, List.of())));
        served = alike;
    }

    private static void assign(List<ThrottleInterceptor> now, List<ThrottleInterceptor> before) {
        if (now.size() == 1 && before.size() <= 1) {
            before.forEach(previous -> now.get(0).setId(previous.id()));
            return;
        }
        Set<ThrottleInterceptor> unnamed = new LinkedHashSet<>(now);
        Set<String> taken = new HashSet<>();
        for (Succession succession : likeliestFirst(now, before)) {
            String id = succession.before().id();
            if (unnamed.contains(succession.now()) && taken.add(id)) {
                succession.now().setId(id);
                unnamed.remove(succession.now());
            }
        }
        before.forEach(previous -> taken.add(previous.id()));
        for (ThrottleInterceptor throttle : unnamed) {
            String first = throttle.declaration() + " from " + throttle.routes().first();
            String id = first;
            for (int number = 2; !taken.add(id); number++) {
                id = first + " #" + number;
            }
            throttle.setId(id);
        }
    }

    private static List<Succession> likeliestFirst(List<ThrottleInterceptor> now, List<ThrottleInterceptor> before) {
        MultiValueMap<String, ThrottleInterceptor> byRoute = new LinkedMultiValueMap<>();
        for (ThrottleInterceptor previous : before) {
            previous.routes().forEach(route -> byRoute.add(route, previous));
        }
        return now.stream()
                .flatMap(throttle -> throttle.routes().stream()
                        .flatMap(route -> byRoute.getOrDefault(route, List.of()).stream())
                        .distinct()
                        .map(previous -> Succession.of(previous, throttle)))
                .sorted(Comparator.comparingDouble(Succession::likeness).reversed())
                .toList();
    }

    /** A throttle that may be an earlier one, with the share of their routes that both have. */
    private record Succession(ThrottleInterceptor before, ThrottleInterceptor now, double likeness) {

        static Succession of(ThrottleInterceptor before, ThrottleInterceptor now) {
            double shared =
                    now.routes().stream().filter(before.routes()::contains).count();
            return new Succession(
                    before, now, shared / (before.routes().size() + now.routes().size() - shared));
        }
    }
}
