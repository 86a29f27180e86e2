package dev.beacon.table;

import dev.beacon.RouteMistake;
import java.util.List;

/** Vets each table, at start-up and on a reload, before it is served. */
@FunctionalInterface
public interface TableCheck {

    List<RouteMistake> check(RouteTable table);

    /** Called once the table is known to have no mistakes, just before it is served. */
    default void accepted(RouteTable table) {}
}
