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
            if (earlier.handler().isDistinctFrom(later.handler())) {
                checkMarks(earlier, later, mistakes);
                checkMarks(later, earlier, mistakes);
            } else if (conflict.unreachable()) {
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

    /** The caller chooses the headers and the query, and so could choose the route without the check. */
    private static void checkMarks(CompiledRoute guarded, CompiledRoute other, Mistakes mistakes) {
        if (!guarded.getAuth().isEmpty() && other.getAuth().isEmpty() && !other.isPublic() && other.hasWholeChain()) {
            mistakes.add(
                    other.source(),
                    "%s has no check at %s, while %s (%s) has one, and a request can choose between them."
                            .formatted(other.getHandler(), other, guarded.getHandler(), guarded.source()),
                    "Give it a check too, or say withoutAuth() if it is meant to be open.");
        }
    }
}
