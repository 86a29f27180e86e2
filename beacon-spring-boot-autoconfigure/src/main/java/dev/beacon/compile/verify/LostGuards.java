package dev.beacon.compile.verify;

import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a reload that would take a check from a route without saying so. A file may be cut off just before a line
 * with {@code auth}, because its writer stalled or died, and waiting for it to stop changing does not detect that.
 */
public final class LostGuards implements TableCheck {

    /**
     * How a route was guarded. Checks are counted and not compared, so that a reload may change one.
     *
     * @param marks how many {@code withoutAuth} applied to it. A reload may drop a check only by adding one; one that
     *     it already inherited does not count.
     */
    private record Guarding(int checks, int marks) {}

    // Both maps are kept across reloads: a file that is written in steps may first lack a whole route, and then only
    // its guard.
    private final Map<String, Integer> fewestChecksByHandler = new HashMap<>();
    private final Map<String, Map<String, Guarding>> byPlaceAndMethod = new HashMap<>();

    private @Nullable RouteTable served;

    @Override
    public synchronized void accepted(RouteTable table) {
        served = table;
    }

    /**
     * Reports the routes and fallbacks that have fewer checks than their path or handler had, and no new
     * {@code withoutAuth}.
     */
    @Override
    public synchronized void check(RouteTable next, Mistakes mistakes) {
        if (served == null || hasNothingToLose(served)) {
            return;
        }
        Map<List<Object>, Integer> checksNow = remember(served);
        next.routesAndFallbacks().forEach(route -> {
            Guarding guarding = guardingOf(route, next);
            boolean asBefore = guarding.checks() >= checksNow.getOrDefault(identity(route), Integer.MAX_VALUE);
            if (!asBefore && lostACheck(route, guarding)) {
                report(route, guarding, mistakes);
            }
        });
    }

    private boolean hasNothingToLose(RouteTable table) {
        return fewestChecksByHandler.isEmpty()
                && byPlaceAndMethod.isEmpty()
                && table.routesAndFallbacks()
                        .allMatch(route -> guardingOf(route, table).checks() == 0);
    }

    /**
     * Adds the table's guards to the two maps. Returns the number of checks of each route, by its {@link #identity}.
     */
    private Map<List<Object>, Integer> remember(RouteTable table) {
        Map<List<Object>, Integer> byIdentity = new HashMap<>();
        Map<String, Integer> byHandler = new HashMap<>();
        Map<String, Map<String, Guarding>> byPlace = new HashMap<>();
        table.routesAndFallbacks().forEach(route -> {
            Guarding guarding = guardingOf(route, table);
            byIdentity.merge(identity(route), guarding.checks(), Math::min);
            // Ignore open routes here, or one to the same handler or at the same path would let a guarded one lose its
            // check.
            byHandler.merge(
                    route.getHandler(),
                    guarding.checks(),
                    (one, other) -> one == 0 || other == 0 ? Math.max(one, other) : Math.min(one, other));
            Map<String, Guarding> byMethod =
                    byPlace.computeIfAbsent(route.pattern().toString(), unused -> new HashMap<>());
            route.methods()
                    .asDeclared()
                    .forEach(method -> byMethod.merge(
                            method, guarding, (one, other) -> one.checks() < other.checks() ? other : one));
        });
        fewestChecksByHandler.putAll(byHandler);
        fewestChecksByHandler.values().removeIf(checks -> checks == 0);
        byPlace.forEach((place, byMethod) -> byPlaceAndMethod
                .computeIfAbsent(place, unused -> new HashMap<>())
                .putAll(byMethod));
        byPlaceAndMethod.values().forEach(byMethod -> byMethod.values().removeIf(guarding -> guarding.checks() == 0));
        byPlaceAndMethod.values().removeIf(Map::isEmpty);
        return byIdentity;
    }

    private static Guarding guardingOf(CompiledRoute route, RouteTable table) {
        return new Guarding(
                table.widestChain(route).checks().size(), route.chain().publicMarks());
    }

    private boolean lostACheck(CompiledRoute route, Guarding now) {
        if (now.marks() == 0 && now.checks() < fewestChecksByHandler.getOrDefault(route.getHandler(), 0)) {
            return true;
        }
        return byPlaceAndMethod.getOrDefault(route.pattern().toString(), Map.of()).entrySet().stream()
                .filter(earlier -> earlier.getKey().equals(MethodSet.WILDCARD)
                        || route.methods().contains(earlier.getKey()))
                .map(Map.Entry::getValue)
                .anyMatch(earlier -> now.checks() < earlier.checks() && now.marks() <= earlier.marks());
    }

    private static void report(CompiledRoute route, Guarding now, Mistakes mistakes) {
        String serve = "This reload would serve " + Texts.quote(route.getPath());
        if (now.checks() > 0) {
            mistakes.add(
                    route.getSource(),
                    serve + " with fewer checks than its path or handler had.",
                    "If the file is complete, restart. Or put the route and the checks that it keeps in a scope with"
                            + " 'without-auth: true'.");
        } else {
            String mark = route.isPublic() ? "a 'without-auth: true' of its own, or restart" : "'without-auth: true'";
            mistakes.add(
                    route.getSource(),
                    serve + " with no check, though its path or handler had one.",
                    "If the file is complete and the route is meant to be open, give it " + mark + ".");
        }
    }

    /**
     * What distinguishes a route from another with the same path or handler.
     */
    private static List<Object> identity(CompiledRoute route) {
        return List.of(
                route.pattern().toString(),
                route.getMethods(),
                route.getConstraints(),
                route.conditions(),
                route.getHandler());
    }
}
