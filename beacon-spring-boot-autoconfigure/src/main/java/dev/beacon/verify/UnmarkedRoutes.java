package dev.beacon.verify;

import dev.beacon.report.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the routes that have neither an auth check nor {@code withoutAuth}. */
final class UnmarkedRoutes implements TableCheck {

    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
    private static final String REMEDY = "Add withAuth, or withoutAuth if it is public on purpose.";

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        if (!table.settings().requireAuth()) {
            return;
        }
        for (CompiledRoute route : table.routes()) {
            if (route.hasWholeChain() && isUnmarked(route)) {
                mistakes.add(
                        route.source(), route + " has no auth check, and beacon.security.require-auth is on.", REMEDY);
            }
        }
    }

    /** In {@code .post(...).delete(...).withAuth()} only the second is guarded, which is easy to misread. */
    @Override
    public void accepted(RouteTable table) {
        List<CompiledRoute> open = table.guarded().isEmpty()
                ? List.of()
                : table.routes().stream().filter(UnmarkedRoutes::isOpenWrite).toList();
        if (open.isEmpty()) {
            return;
        }
        Map<String, CompiledRoute> guarded = new HashMap<>();
        table.guarded().forEach(route -> route.pattern().shapes().forEach(shape -> guarded.putIfAbsent(shape, route)));
        open.forEach(route -> route.pattern().shapes().stream()
                .filter(guarded::containsKey)
                .findFirst()
                .map(guarded::get)
                .ifPresent(other -> Mistakes.warn(
                        route.source(),
                        "%s has no auth check, though %s (%s) has one. %s"
                                .formatted(route, other, other.source(), REMEDY))));
    }

    private static boolean isOpenWrite(CompiledRoute route) {
        return isUnmarked(route) && (route.methods().isAny() || !READING.containsAll(route.getMethods()));
    }

    static boolean isUnmarked(CompiledRoute route) {
        return route.getAuth().isEmpty() && !route.isPublic();
    }
}
