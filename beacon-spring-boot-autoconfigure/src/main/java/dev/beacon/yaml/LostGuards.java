package dev.beacon.yaml;

import dev.beacon.Route;
import dev.beacon.RouteMistake;
import dev.beacon.support.Texts;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a reload that would open a guarded route without saying so. Waiting for a file to be still cannot tell a
 * writer that has finished from one that stalled or died just before the line with {@code auth}.
 */
public final class LostGuards {

    private static final String EVERY_METHOD = "*";

    /** Outlives each table, as a file that grows in steps first lacks the whole route, and then only its guard. */
    private final Map<Address, Set<String>> guardedMethods = new HashMap<>();

    /** The routes in {@code next} that were guarded, and are now neither guarded nor marked as public. */
    public synchronized List<RouteMistake> check(List<? extends Route> served, List<? extends Route> next) {
        served.forEach(this::remember);
        return next.stream()
                .filter(route -> route.getAuth().isEmpty() && !route.isPublic() && wasGuarded(route))
                .map(route -> new RouteMistake(
                        route.getSource(),
                        "This reload would take the guard off " + Texts.quote(route.getPath()) + ".",
                        "If the file is complete and the route is meant to be open, give it 'without-auth: true'."))
                .toList();
    }

    private void remember(Route route) {
        Set<String> methods = route.getMethods().isEmpty() ? Set.of(EVERY_METHOD) : route.getMethods();
        if (!route.getAuth().isEmpty()) {
            guardedMethods
                    .computeIfAbsent(Address.of(route), unused -> new HashSet<>())
                    .addAll(methods);
        } else {
            guardedMethods.computeIfPresent(Address.of(route), (address, guarded) -> {
                guarded.removeAll(methods);
                return guarded.isEmpty() ? null : guarded;
            });
        }
    }

    private boolean wasGuarded(Route route) {
        Set<String> guarded = guardedMethods.get(Address.of(route));
        return guarded != null
                && (guarded.contains(EVERY_METHOD)
                        || route.getMethods().isEmpty()
                        || !Collections.disjoint(guarded, route.getMethods()));
    }

    private record Address(@Nullable String domain, String path, String handler) {

        static Address of(Route route) {
            return new Address(route.getDomain(), route.getPath(), route.getHandler());
        }
    }
}
