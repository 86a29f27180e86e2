package dev.beacon.compile;

import dev.beacon.match.Conflict;
import dev.beacon.support.Texts;
import dev.beacon.table.Action;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The checks that look at several routes at once. */
final class RouteChecks {

    private final Mistakes mistakes;

    RouteChecks(Mistakes mistakes) {
        this.mistakes = mistakes;
    }

    /** The routes by their names, of which each may be given once. */
    Map<String, Draft> byName(List<Draft> drafts) {
        Map<String, Draft> byName = new HashMap<>();
        drafts.forEach(draft -> checkName(draft, byName));
        return byName;
    }

    private void checkName(Draft draft, Map<String, Draft> byName) {
        String name = draft.name();
        if (name == null || draft.isMissing()) {
            return;
        }
        Draft earlier = byName.putIfAbsent(name, draft);
        if (name.isBlank()) {
            mistakes.add(draft.source(), "This route's name is blank.", "Give it a name, or remove withName.");
        } else if (earlier != null) {
            mistakes.add(
                    draft.source(),
                    "The name %s of %s already belongs to %s (%s)."
                            .formatted(Texts.quote(name), draft.path(), earlier.path(), earlier.source()),
                    "Rename one of them.");
        }
    }

    void checkOverlaps(List<Conflict<CompiledRoute>> conflicts, Predicate<CompiledRoute> hasWholeChain) {
        for (Conflict<CompiledRoute> conflict : conflicts) {
            CompiledRoute earlier = conflict.earlier();
            CompiledRoute later = conflict.later();
            if (later.action() instanceof Action.Missing) {
                continue;
            }
            if (conflict.unreachable()) {
                mistakes.add(
                        later.source(),
                        "No request can reach %s, because %s (%s) takes them first."
                                .formatted(later, earlier, earlier.source()),
                        "Remove one, or tell them apart by method, constraint or domain.");
            } else if (!earlier.chain().hasSameAuth(later.chain())
                    && hasWholeChain.test(earlier)
                    && hasWholeChain.test(later)) {
                String methods = conflict.methods().isAny()
                        ? "every method"
                        : String.join(", ", conflict.methods().names());
                mistakes.add(
                        later.source(),
                        "%s and %s (%s) both take %s but differ in auth, so the later one's would not apply."
                                .formatted(later, earlier, earlier.source(), methods),
                        "Give each method to one route alone, or give both the same auth.");
            }
        }
    }

    void checkFallbacks(List<Fallback> fallbacks) {
        Map<List<?>, Fallback> byReach = new HashMap<>();
        for (Fallback fallback : fallbacks) {
            CompiledRoute route = fallback.route();
            List<?> reach = List.of(
                    Shapes.of(route), route.getConstraints(), Optional.ofNullable(fallback.error()), fallback.depth());
            Fallback earlier = byReach.putIfAbsent(reach, fallback);
            if (earlier != null) {
                mistakes.add(
                        route.source(),
                        "This otherwise would never run: the one at %s answers the same errors below %s."
                                .formatted(earlier.route().source(), fallback.prefix()),
                        "Remove one, or give it an error, a prefix or a domain of its own.");
            }
        }
    }
}
