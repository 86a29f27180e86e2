package dev.beacon.compile;

import dev.beacon.pattern.RoutePattern;
import dev.beacon.table.CompiledRoute;
import java.util.Set;

/** A draft whose path and methods are read. */
record Parsed(Draft draft, RoutePattern pattern, Set<String> methods) {

    boolean isMissing() {
        return draft.isMissing();
    }

    @Override
    public String toString() {
        return CompiledRoute.describe(methods, pattern);
    }
}
