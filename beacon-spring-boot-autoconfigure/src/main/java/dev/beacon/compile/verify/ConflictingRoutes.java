package dev.beacon.compile.verify;

import dev.beacon.RouterError;
import dev.beacon.path.tree.Conflict;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses a route or fallback that earlier ones hide, and routes that take the same requests but differ in auth. */
public final class ConflictingRoutes implements TableCheck {

    /** All that decides which requests a fallback gets. */
    private record Reach(
            List<String> shapes,
            Map<String, String> constraints,
            @Nullable RouterError error,
            int depth) {}

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        checkFallbacks(table, mistakes);
        table.neighbours().forEach(routes -> checkMarks(routes, mistakes));
        for (Conflict<CompiledRoute> conflict : table.conflicts()) {
            CompiledRoute earlier = conflict.earlier();
            CompiledRoute later = conflict.later();
            if (later.lacksAction() || springChooses(earlier, later)) {
                continue;
            }
            if (conflict.unreachable()) {
                mistakes.add(
                        later.getSource(),
                        "No request can reach %s, because %s (%s) takes them first."
                                .formatted(later, earlier, earlier.getSource()),
                        "Remove one, or tell them apart by method, constraint, condition or domain.");
            } else if (earlier.hasWholeChain()
                    && later.hasWholeChain()
                    && !earlier.chain().hasSameAuth(later.chain())) {
                MethodSet shared = conflict.methods();
                String methods = shared.isAny() ? "every method" : String.join(", ", shared.names());
                mistakes.add(
                        later.getSource(),
                        "%s and %s (%s) both take %s but differ in auth, so the later one's would not apply."
                                .formatted(later, earlier, earlier.getSource(), methods),
                        "Give each method to one route alone, or give both the same auth.");
            }
        }
    }

    /**
     * Refuses an open route that differs from a guarded one only in its conditions. A caller could choose it by sending
     * a header.
     */
    private static void checkMarks(List<CompiledRoute> neighbours, Mistakes mistakes) {
        List<CompiledRoute> guarded = neighbours.stream()
                .filter(route -> !route.chain().checks().isEmpty())
                .toList();
        for (CompiledRoute open : neighbours) {
            if (open.isUnmarked() && !open.lacksAction()) {
                guarded.stream()
                        .filter(other -> onlyConditionsTellApart(open, other))
                        .findFirst()
                        .ifPresent(other -> mistakes.add(
                                open.getSource(),
                                "%s has no check at %s, while %s (%s) has one, and a request can choose between them."
                                        .formatted(open.getHandler(), open, other.getHandler(), other.getSource()),
                                "Give it a check too, or say withoutAuth() if it is meant to be open."));
            }
        }
    }

    private static boolean onlyConditionsTellApart(CompiledRoute one, CompiledRoute other) {
        return one.methods().overlaps(other.methods())
                && (!one.conditions().equals(other.conditions()) || springChooses(one, other));
    }

    /** Spring has accepted both mappings, so it tells them apart, if only by a custom condition. */
    private static boolean springChooses(CompiledRoute one, CompiledRoute other) {
        return one.handler().isInPlace() && other.handler().isInPlace();
    }

    private static void checkFallbacks(RouteTable table, Mistakes mistakes) {
        Map<Reach, Fallback> byReach = new HashMap<>();
        for (Fallback fallback : table.fallbacks()) {
            CompiledRoute route = fallback.route();
            Reach reach =
                    new Reach(route.pattern().shapes(), route.getConstraints(), fallback.error(), fallback.depth());
            Fallback earlier = byReach.putIfAbsent(reach, fallback);
            if (earlier != null) {
                mistakes.add(
                        route.getSource(),
                        "This otherwise would never run: the one at %s answers the same errors below %s."
                                .formatted(earlier.route().getSource(), fallback.prefix()),
                        "Remove one, or give it an error, a prefix or a domain of its own.");
            }
        }
    }
}
