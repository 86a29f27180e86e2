package dev.beacon.yaml;

import dev.beacon.report.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import dev.beacon.verify.TableCheck;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a reload that would open a guarded route without saying so. Waiting for a file to be still cannot tell a
 * writer that has finished from one that stalled or died just before the line with {@code auth}.
 */
public final class LostGuards implements TableCheck {

    private static final String EVERY_METHOD = "*";

    // These outlive each table, as a file that grows in steps first lacks the whole route, and then only its guard.
    private final Set<String> guardedHandlers = new HashSet<>();

    /** For each guarded method, the {@code withoutAuth} marks that it had anyway, which so cannot mean to open it. */
    private final Map<Address, Map<String, Integer>> guardedMethods = new HashMap<>();

    private @Nullable RouteTable served;

    @Override
    public synchronized void accepted(RouteTable table) {
        served = table;
    }

    /** The routes and fallbacks whose path or handler was guarded, and that have no check and no new mark now. */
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
        select(next, false).stream()
                .filter(route -> lostItsGuard(route) && !alreadyOpen.contains(identity(route)))
                .forEach(route -> mistakes.add(
                        route.source(),
                        "This reload would serve " + Texts.quote(route.getPath())
                                + " with no check, though its path or handler had one.",
                        "If the file is complete and the route is meant to be open, "
                                + (route.isPublic()
                                        ? "give it a 'without-auth: true' of its own, or restart."
                                        : "give it 'without-auth: true'.")));
    }

    /** The routes and fallbacks that have a check, of their own or from a {@code when}; or those that have none. */
    private static List<CompiledRoute> select(RouteTable table, boolean guarded) {
        List<When> guards = table.whens().stream()
                .filter(when -> !when.chain().auth().isEmpty())
                .toList();
        return Stream.concat(table.routes().stream(), table.fallbacks().stream().map(Fallback::route))
                .filter(route -> isGuarded(route, guards) == guarded)
                .toList();
    }

    private static boolean isGuarded(CompiledRoute route, List<When> guards) {
        return !route.getAuth().isEmpty()
                || guards.stream().anyMatch(when -> when.methods().overlaps(route.methods()) && when.mayReach(route));
    }

    private void remember(CompiledRoute route) {
        guardedHandlers.add(route.getHandler());
        Map<String, Integer> marks = guardedMethods.computeIfAbsent(Address.of(route), unused -> new HashMap<>());
        methodsOf(route).forEach(method -> marks.put(method, route.chain().publicMarks()));
    }

    private void forget(CompiledRoute route) {
        guardedHandlers.remove(route.getHandler());
        guardedMethods.computeIfPresent(Address.of(route), (address, marks) -> {
            marks.keySet().removeAll(methodsOf(route));
            return marks.isEmpty() ? null : marks;
        });
    }

    private boolean lostItsGuard(CompiledRoute route) {
        if (!route.isPublic() && guardedHandlers.contains(route.getHandler())) {
            return true;
        }
        return guardedMethods.getOrDefault(Address.of(route), Map.of()).entrySet().stream()
                .filter(guarded -> serves(route, guarded.getKey()))
                .anyMatch(guarded -> route.chain().publicMarks() <= guarded.getValue());
    }

    private static boolean serves(CompiledRoute route, String method) {
        return method.equals(EVERY_METHOD) || route.methods().contains(method);
    }

    private static Set<String> methodsOf(CompiledRoute route) {
        return route.getMethods().isEmpty() ? Set.of(EVERY_METHOD) : route.getMethods();
    }

    /** Tells a route from a guarded one beside it that has the same path or handler. */
    private static List<Object> identity(CompiledRoute route) {
        return List.of(Address.of(route), route.getMethods(), route.getConstraints(), route.getHandler());
    }

    private record Address(@Nullable String domain, String path) {

        static Address of(CompiledRoute route) {
            return new Address(route.getDomain(), route.getPath());
        }
    }
}
