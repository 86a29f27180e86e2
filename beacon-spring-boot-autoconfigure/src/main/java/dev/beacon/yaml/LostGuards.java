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

    // These outlive each table, as a file that grows in steps first lacks the whole route, and then only its guard.
    private final Map<Address, Set<String>> guardedMethods = new HashMap<>();
    private final Set<String> guardedHandlers = new HashSet<>();

    /** The routes in {@code next} whose path or handler was guarded, and that have no check and no mark now. */
    public synchronized List<RouteMistake> check(List<? extends Route> served, List<? extends Route> next) {
        Set<List<Object>> alreadyOpen = new HashSet<>();
        for (Route route : served) {
            if (route.getAuth().isEmpty()) {
                alreadyOpen.add(identity(route));
                forget(route);
            }
        }
        served.stream().filter(route -> !route.getAuth().isEmpty()).forEach(this::remember);
        if (guardedHandlers.isEmpty() && guardedMethods.isEmpty()) {
            return List.of();
        }
        return next.stream()
                .filter(route -> route.getAuth().isEmpty() && !route.isPublic())
                .filter(route -> wasGuarded(route) && !alreadyOpen.contains(identity(route)))
                .map(route -> new RouteMistake(
                        route.getSource(),
                        "This reload would serve " + Texts.quote(route.getPath())
                                + " with no check, though its path or handler had one.",
                        "If the file is complete and the route is meant to be open, give it 'without-auth: true'."))
                .toList();
    }

    private void remember(Route route) {
        guardedHandlers.add(route.getHandler());
        guardedMethods
                .computeIfAbsent(Address.of(route), unused -> new HashSet<>())
                .addAll(methodsOf(route));
    }

    private void forget(Route route) {
        guardedHandlers.remove(route.getHandler());
        guardedMethods.computeIfPresent(Address.of(route), (address, guarded) -> {
            guarded.removeAll(methodsOf(route));
            return guarded.isEmpty() ? null : guarded;
        });
    }

    private boolean wasGuarded(Route route) {
        Set<String> guarded = guardedMethods.get(Address.of(route));
        return guardedHandlers.contains(route.getHandler())
                || (guarded != null
                        && (guarded.contains(EVERY_METHOD)
                                || route.getMethods().isEmpty()
                                || !Collections.disjoint(guarded, route.getMethods())));
    }

    private static Set<String> methodsOf(Route route) {
        return route.getMethods().isEmpty() ? Set.of(EVERY_METHOD) : route.getMethods();
    }

    /** Tells a route from a guarded one beside it that has the same path or handler. */
    private static List<Object> identity(Route route) {
        return List.of(Address.of(route), route.getMethods(), route.getConstraints(), route.getHandler());
    }

    private record Address(@Nullable String domain, String path) {

        static Address of(Route route) {
            return new Address(route.getDomain(), route.getPath());
        }
    }
}
