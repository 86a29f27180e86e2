package dev.beacon.compile.verify;

import dev.beacon.path.Coverage;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.serve.mount.ControllerPaths;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.When;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.PackageHandler;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds each {@code when} that fits no route. It is a mistake if it has a check, or if it was plainly meant for a
 * controller that is not mounted, since its middleware may be a guard too. Otherwise it draws a warning, since the
 * routes may be another profile's.
 */
public record IdleWhens(AnnotatedControllers controllers) implements TableCheck {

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
        idle(table, false).stream()
                .filter(when -> !when.chain().middleware().equals(List.of("log")))
                .forEach(when -> controllerUnder(when)
                        .ifPresent(method -> mistakes.addAbsence(
                                when.source(),
                                new Mistake(
                                        "%s, and the middleware of this when does not reach %s, which does."
                                                .formatted(noRoute(when), method),
                                        "Add mount(" + method.type().getSimpleName()
                                                + ".class), or remove the when."))));
    }

    private Optional<MethodKey> controllerUnder(When when) {
        ControllerPaths paths = controllers.paths();
        return when.pattern().forms().stream()
                .flatMap(form -> paths.overlapping(form).stream())
                .filter(path -> !PackageHandler.isErrorController(path.method().type())
                        && when.coverage(path.form(), null) == Coverage.ALL
                        && when.coverage(path.httpMethods()) != Coverage.NONE)
                .map(ControllerPaths.ControllerPath::method)
                .min(Comparator.comparing(MethodKey::toString));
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
