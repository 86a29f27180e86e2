package dev.beacon.table;

import dev.beacon.compile.verify.ConflictingRoutes;
import dev.beacon.compile.verify.EscapedWhens;
import dev.beacon.compile.verify.IdleWhens;
import dev.beacon.compile.verify.MountedWildcards;
import dev.beacon.compile.verify.RedirectLoops;
import dev.beacon.compile.verify.UnmarkedRoutes;
import dev.beacon.compile.verify.UnnamedSignedRoutes;
import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.support.Mistakes;
import java.util.List;
import java.util.function.Supplier;

/** Checks each finished table, at start-up and on a reload, before it is served. Beans of this type are called too. */
public interface TableCheck {

    /** What Spring may serve where the application is not all there: in a test slice, or with no context. */
    Supplier<List<PathForm>> ANY_PATH = () -> List.of(SpringPath.parse("/**").form());

    /** Adds what is wrong with the table. It runs even if compiling found mistakes, so one start shows them all. */
    default void check(RouteTable table, Mistakes mistakes) {}

    /** The same, for a check that needs the whole application's handlers and security, which a test slice lacks. */
    default void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {}

    /** Called once the table is known to have no mistakes, just before it is served. Warnings belong here. */
    default void accepted(RouteTable table) {}

    /** The checks that every table gets. */
    static List<TableCheck> standard(Supplier<List<PathForm>> pathsOfSpring) {
        return List.of(
                new UnmarkedRoutes(),
                new UnnamedSignedRoutes(),
                new MountedWildcards(),
                new RedirectLoops(pathsOfSpring),
                new ConflictingRoutes(),
                new EscapedWhens(),
                new IdleWhens());
    }
}
