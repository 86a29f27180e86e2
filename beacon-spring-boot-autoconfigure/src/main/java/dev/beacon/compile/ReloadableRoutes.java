package dev.beacon.compile;

import dev.beacon.RouterDsl;

/** Routes that are declared anew for each table, after those of the {@code Routes} beans. */
@FunctionalInterface
public interface ReloadableRoutes {

    /** May throw {@code InvalidRoutesException} after declaring what it could, so that all is reported together. */
    void define(RouterDsl router);

    /** Tells that what was last declared has passed every check, and will be served. */
    default void accepted() {}
}
