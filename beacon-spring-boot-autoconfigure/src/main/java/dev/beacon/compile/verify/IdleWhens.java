package dev.beacon.compile.verify;

import dev.beacon.path.Coverage;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.When;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds each {@code when} that fits no route. With a check it is a mistake, since the routes that it was meant to guard are open. Without
 * one it draws a warning, since the routes may be another profile's.
 */
public final class IdleWhens implements TableCheck {

    private static final String REMEDY = "Check its path and methods; a path that ends in /** takes all below it.";

    @Override
    public void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {
        for (When when : idle(table, true)) {
            mistakes.addAbsence(
                    when.source(),
                    new Mistake(
                            noRoute(when) + ", so the check of this when guards nothing.",
                            REMEDY + " It reaches an annotated controller only if that is mounted."));
        }
    }

    @Override
    public void accepted(RouteTable table) {
        for (When when : idle(table, false)) {
            Mistakes.warn(when.source(), noRoute(when) + ", so this when adds its middleware to none. " + REMEDY);
        }
    }

    private static String noRoute(When when) {
        return "No route " + (when.methods().isAny() ? "" : "for " + when.methods() + " ") + "lies at "
                + when.pattern();
    }

    private static List<When> idle(RouteTable table, boolean withCheck) {
        List<When> whens = table.whens().stream()
                .filter(when -> when.hasCheck() == withCheck)
                .toList();
        if (whens.isEmpty()) {
            return whens;
        }
        PathIndex<CompiledRoute> routes = new PathIndex<>();
        Stream.concat(table.routes().stream(), table.leftOut().stream())
                .forEach(route -> route.pattern().forms().forEach(form -> routes.add(form, route)));
        return whens.stream()
                .filter(when -> when.pattern().forms().stream()
                        .flatMap(form -> routes.overlapping(form).stream())
                        .allMatch(route -> coverage(when, route) == Coverage.NONE))
                // A fallback counts only if the rule covers all of it. Otherwise a 404 page would make every rule seem
                // used.
                .filter(when -> table.fallbacks().stream()
                        .map(Fallback::route)
                        .noneMatch(fallback -> coverage(when, fallback) == Coverage.ALL))
                .toList();
    }

    private static Coverage coverage(When when, CompiledRoute route) {
        return when.coverage(route.pattern(), route.methods());
    }
}
