package dev.beacon.table;

/** Where the dispatcher servlet is mapped within the application. */
@FunctionalInterface
public interface ServletPath {

    /** Empty, or a path such as {@code /app}. */
    String prefix();
}
