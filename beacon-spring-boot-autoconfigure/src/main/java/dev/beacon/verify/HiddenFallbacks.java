package dev.beacon.verify;

import dev.beacon.RouterError;
import dev.beacon.report.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.RouteTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses an {@code otherwise} that an earlier one hides. */
final class HiddenFallbacks implements TableCheck {

    /** All that decides which requests a fallback gets. */
    private record Reach(
            List<String> shapes,
            Map<String, String> constraints,
            @Nullable RouterError error,
            int depth) {}

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        Map<Reach, Fallback> byReach = new HashMap<>();
        for (Fallback fallback : table.fallbacks()) {
            CompiledRoute route = fallback.route();
            Reach reach =
                    new Reach(route.pattern().shapes(), route.getConstraints(), fallback.error(), fallback.depth());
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
