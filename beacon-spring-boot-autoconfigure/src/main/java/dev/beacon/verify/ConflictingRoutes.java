package dev.beacon.verify;

import dev.beacon.handler.Target;
import dev.beacon.match.Conflict;
import dev.beacon.match.MethodSet;
import dev.beacon.report.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;

/** Refuses a route that earlier ones hide, and two routes that take the same requests but differ in auth. */
final class ConflictingRoutes implements TableCheck {

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        for (Conflict<CompiledRoute> conflict : table.conflicts()) {
            CompiledRoute earlier = conflict.earlier();
            CompiledRoute later = conflict.later();
            if (later.target() instanceof Target.MissingAction) {
                continue;
            }
            if (conflict.unreachable()) {
                mistakes.add(
                        later.source(),
                        "No request can reach %s, because %s (%s) takes them first."
                                .formatted(later, earlier, earlier.source()),
                        "Remove one, or tell them apart by method, constraint or domain.");
            } else if (earlier.hasWholeChain()
                    && later.hasWholeChain()
                    && !earlier.chain().hasSameAuth(later.chain())) {
                MethodSet shared = conflict.methods();
                String methods = shared.isAny() ? "every method" : String.join(", ", shared.names());
                mistakes.add(
                        later.source(),
                        "%s and %s (%s) both take %s but differ in auth, so the later one's would not apply."
                                .formatted(later, earlier, earlier.source(), methods),
                        "Give each method to one route alone, or give both the same auth.");
            }
        }
    }
}
