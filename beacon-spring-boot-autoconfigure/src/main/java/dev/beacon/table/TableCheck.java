package dev.beacon.table;

import dev.beacon.support.Mistakes;
import java.util.List;

/** Checks each finished table, at start-up and on a reload, before it is served.  */
public interface TableCheck {

    /** Adds what is wrong with the table. It runs even if compiling found mistakes, so one start shows them all. */
    default void check(RouteTable table, Mistakes mistakes) {}

    /** The same, for a check that needs the whole application's handlers and security, which a test slice lacks. */
    default void checkApplication(RouteTable table, List<GuardedArea> areas, Mistakes mistakes) {}

    /** Called once the table is known to have no mistakes, just before it is served. Warnings belong here. */
    default void accepted(RouteTable table) {}
}
