package dev.beacon.compile;

import dev.beacon.match.MethodSet;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.table.CompiledRoute;

/** A draft whose path and methods are read. */
record Parsed(Draft draft, RoutePattern pattern, MethodSet methods) {

    boolean isMissing() {
        return draft.isMissing();
    }

    @Override
    public String toString() {
        return CompiledRoute.describe(methods, pattern);
    }
}
