package dev.beacon.verify;

import dev.beacon.report.Mistakes;
import dev.beacon.table.RouteTable;
import java.util.List;

/** Checks each finished table, at start-up and on a reload, before it is served. Beans of this type are called too. */
public interface TableCheck {

    /** Adds what is wrong with the table. It runs even if compiling found mistakes, so one start shows them all. */
    default void check(RouteTable table, Mistakes mistakes) {}

    /** Called once the table is known to have no mistakes, just before it is served. Warnings belong here. */
    default void accepted(RouteTable table) {}

    /** The checks that every table gets. */
    static List<TableCheck> standard(OtherPaths otherPaths) {
        return List.of(new UnmarkedRoutes(), new RedirectLoops(otherPaths), new ConflictingRoutes(), new IdleWhens());
    }
}
