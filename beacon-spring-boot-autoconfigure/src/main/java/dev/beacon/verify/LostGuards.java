package dev.beacon.verify;

import dev.beacon.match.MethodSet;
import dev.beacon.report.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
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
public final class LostGuards implements TableCheck {

    // Kept across reloads: a file that is written in steps may first lack a whole route, and then only its guard.
    private final Set<String> guardedHandlers = new HashSet<>();

    /**
     * By domain and path, then by method: how many {@code withoutAuth} marks a guarded route had, say from its scope.
     * Only a further mark shows that someone means to open it.
     */
    private final Map<String, Map<String, Integer>> guardedMethods = new HashMap<>();

    private @Nullable RouteTable served;

    @Override
    public synchronized void accepted(RouteTable table) {
        served = table;
    }

    /** Reports the routes and fallbacks whose path or handler was guarded, and that now have no check and no new mark. */
    @Override
    public synchronized void check(RouteTable next, Mistakes mistakes) {
        if (served == null) {
            return;
        }
        Set<List<Object>> alreadyOpen = new HashSet<>();
        for (CompiledRoute route : select(served, false)) {
            alreadyOpen.add(identity(route));
            forget(route);
        }
        select(served, true).forEach(this::remember);
        if (guardedHandlers.isEmpty() && guardedMethods.isEmpty()) {
            return;
        }
        for (CompiledRoute route : select(next, false)) {
            if (lostItsGuard(route) && !alreadyOpen.contains(identity(route))) {
                String mark =
                        route.isPublic() ? "a 'without-auth: true' of its own, or restart" : "'without-auth: true'";
                mistakes.add(
                        route.source(),
                        "This reload would serve " + Texts.quote(route.getPath())
                                + " with no check, though its path or handler had one.",
                        "If the file is complete and the route is meant to be open, give it " + mark + ".");
            }
        }
    }

    /** The routes and fallbacks with a check for at least some of their requests; or those with none. */
    private static List<CompiledRoute> select(RouteTable table, boolean checked) {
        return table.routesAndFallbacks()
                .filter(route -> table.widestChain(route).checks().isEmpty() != checked)
                .toList();
    }

    private void remember(CompiledRoute route) {
        guardedHandlers.add(route.getHandler());
        Map<String, Integer> marks =
                guardedMethods.computeIfAbsent(route.pattern().toString(), unused -> new HashMap<>());
        route.methods()
                .asDeclared()
                .forEach(method -> marks.put(method, route.chain().publicMarks()));
    }

    private void forget(CompiledRoute route) {
        guardedHandlers.remove(route.getHandler());
        guardedMethods.computeIfPresent(route.pattern().toString(), (place, marks) -> {
            marks.keySet().removeAll(route.methods().asDeclared());
            return marks.isEmpty() ? null : marks;
        });
    }

    private boolean lostItsGuard(CompiledRoute route) {
        if (!route.isPublic() && guardedHandlers.contains(route.getHandler())) {
            return true;
        }
        return guardedMethods.getOrDefault(route.pattern().toString(), Map.of()).entrySet().stream()
                .filter(guarded -> guarded.getKey().equals(MethodSet.WILDCARD)
                        || route.methods().contains(guarded.getKey()))
                .anyMatch(guarded -> route.chain().publicMarks() <= guarded.getValue());
    }

    /** Tells a route from a guarded one beside it that has the same path or handler. */
    private static List<Object> identity(CompiledRoute route) {
        return List.of(
                route.pattern().toString(),
                route.getMethods(),
                route.getConstraints(),
                route.allConditions(),
                route.getHandler());
    }
}
