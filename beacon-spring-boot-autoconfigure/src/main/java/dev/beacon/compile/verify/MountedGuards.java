package dev.beacon.compile.verify;

import dev.beacon.Source;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.chain.Check;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.MountedHandler;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps a mounted method from losing a check: to a second mount at other URLs, or to a reload that unmounts it. */
public final class MountedGuards implements TableCheck {

    private static final String KEEP_THE_MOUNT =
            "If it is meant to be open, keep the mount with 'without-auth: true', or restart.";

    /** The guarded routes of the table that is being served, whose methods Spring would serve without their mounts. */
    private volatile List<CompiledRoute> served = List.of();

    /**
     * The routes of the mounted packages in that table, whose methods a second servlet may serve.
     */
    private volatile Map<String, CompiledRoute> servedPackages = Map.of();

    @Override
    public void accepted(RouteTable table) {
        servedPackages = table.mountedPackages();
        served = table.guarded().stream()
                .filter(route -> route.handler() instanceof MountedHandler mounted && mounted.registered())
                .toList();
    }

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        if (served.isEmpty() && servedPackages.isEmpty() && table.guarded().isEmpty()) {
            return;
        }
        Map<MethodKey, List<CompiledRoute>> byMethod = MountedHandler.routesByMethod(table);
        byMethod.values().forEach(routes -> routes.forEach(route -> refuseWeaker(route, routes, mistakes)));
        Set<Source> reported = new HashSet<>();
        for (CompiledRoute route : served) {
            if (!byMethod.containsKey(MethodKey.of(route.handler())) && reported.add(route.getSource())) {
                mistakes.addAbsence(
                        route.getSource(),
                        new Mistake(
                                "This reload would unmount %s, which Spring would then serve without its check."
                                        .formatted(route.getHandler()),
                                KEEP_THE_MOUNT));
            }
        }
        servedPackages.forEach((name, route) -> {
            if (!route.getAuth().isEmpty() && !isMarked(name, table) && reported.add(route.getSource())) {
                mistakes.addAbsence(
                        route.getSource(),
                        new Mistake(
                                "This reload would leave the package %s without its check.".formatted(name),
                                KEEP_THE_MOUNT));
            }
        });
    }

    /** Whether the innermost mount around the package has a check or {@code withoutAuth}. */
    private static boolean isMarked(String packageName, RouteTable table) {
        CompiledRoute mount = table.mountOfPackage(packageName);
        return mount != null && !mount.isUnmarked();
    }

    private static void refuseWeaker(CompiledRoute route, List<CompiledRoute> ofSameMethod, Mistakes mistakes) {
        if (!route.hasWholeChain() || route.chain().publicMarks() > 0) {
            return;
        }
        for (CompiledRoute other : ofSameMethod) {
            List<Check> lacking = other.chain().checks().stream()
                    .filter(check -> !route.chain().has(check))
                    .toList();
            if (!lacking.isEmpty()) {
                mistakes.add(
                        route.getSource(),
                        "%s is mounted at %s without the check %s, which it has at %s (%s)."
                                .formatted(
                                        route.getHandler(),
                                        route,
                                        Texts.quote(lacking.get(0).description()),
                                        other,
                                        other.getSource()),
                        "Give it that check here too. If it is meant to differ, say withoutAuth() on a group around this mount.");
                return;
            }
        }
    }
}
