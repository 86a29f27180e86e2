package dev.beacon.compile.verify;

import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a route with neither an auth check nor {@code withoutAuth}. Under {@code require-auth} that is every such
 * route. Otherwise it is only one for which another route's check seems to be meant too.
 */
public final class UnmarkedRoutes implements TableCheck {

    private static final String REMEDY = "Add withAuth, or withoutAuth if it is public on purpose.";

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        if (table.settings().requireAuth()) {
            report(table, route -> "and beacon.security.require-auth is on", mistakes);
        }
    }

    /** After another mistake, such as in a {@code when}, a route may only seem to lack its check. */
    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        if (mistakes.isEmpty() && !table.guarded().isEmpty()) {
            report(table, new Guarded(table.guarded())::reasonToGuard, mistakes);
        }
    }

    private static void report(
            RouteTable table, Function<CompiledRoute, @Nullable String> reasonToGuard, Mistakes mistakes) {
        for (CompiledRoute route : table.routes()) {
            String reason = route.isUnmarked() ? reasonToGuard.apply(route) : null;
            if (reason != null) {
                mistakes.add(route.getSource(), route + " has no auth check, " + reason + ".", REMEDY);
            }
        }
    }

    /** Whether a {@code resource}, {@code controller} or mount made the route. */
    private static boolean isOfClass(CompiledRoute route) {
        return route.target() instanceof Target.Action;
    }

    /** The guarded routes, by the method that they call and by their paths. */
    private static final class Guarded {

        private final Map<MethodKey, CompiledRoute> byMethod = new HashMap<>();
        private final Map<MethodKey, CompiledRoute> ofClassesByMethod = new HashMap<>();
        private final Map<String, List<CompiledRoute>> byShape = new HashMap<>();

        Guarded(List<CompiledRoute> routes) {
            for (CompiledRoute route : routes) {
                MethodKey method = MethodKey.of(route.handler());
                if (method != null) {
                    byMethod.putIfAbsent(method, route);
                }
                if (method != null && isOfClass(route)) {
                    ofClassesByMethod.putIfAbsent(method, route);
                }
                for (String shape : route.pattern().shapes()) {
                    byShape.computeIfAbsent(shape, unused -> new ArrayList<>()).add(route);
                }
            }
        }

        @Nullable
        String reasonToGuard(CompiledRoute open) {
            // Two routes that each name the method are deliberate. A class's routes name none, and so are easy to miss.
            CompiledRoute twin = (isOfClass(open) ? byMethod : ofClassesByMethod).get(MethodKey.of(open.handler()));
            if (twin != null) {
                return "though %s (%s) guards the same method, %s".formatted(twin, twin.getSource(), twin.getHandler());
            }
            if (!open.methods().mayWrite() || open.handler().isMounted()) {
                return null;
            }
            return open.pattern().shapes().stream()
                    .flatMap(shape -> byShape.getOrDefault(shape, List.of()).stream())
                    .filter(other -> seemsMeantForBoth(open, other))
                    .findFirst()
                    .map(other -> "though %s (%s) has one".formatted(other, other.getSource()))
                    .orElse(null);
        }

        /**
         * In {@code .post("/x", a).delete("/x", b).withAuth()} only the second is guarded, which is easy to misread.
         * Two cases are taken as deliberate: a check from {@code action} or {@code when}, which names its target; and
         * one on an earlier GET, as where admins list {@code /users} and anyone signs up there.
         */
        private static boolean seemsMeantForBoth(CompiledRoute open, CompiledRoute guarded) {
            return !(isOfClass(open) && isOfClass(guarded))
                    && !guarded.declaredChain().checks().isEmpty()
                    // Routes that take the same requests are a matter for ConflictingRoutes.
                    && !guarded.methods().overlaps(open.methods())
                    && (guarded.methods().mayWrite() || guarded.index() == open.index() + 1);
        }
    }
}
