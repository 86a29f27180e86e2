package dev.beacon.table;

import java.time.Instant;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds the table that is being served. A reload swaps it whole, so a request sees the old one or the new one. */
public final class LiveTable {

    private volatile @Nullable RouteTable current;
    private volatile @Nullable Reload lastReload;
    private @Nullable Supplier<RouteTable> compiler;

    /**
     * How the last reload went.
     *
     * @param error the report, or {@code null} where the new table is being served
     */
    public record Reload(Instant at, @Nullable String error) {}

    /** Compiles the first table, and keeps {@code compiler} for reloads. */
    public synchronized void start(Supplier<RouteTable> compiler) {
        this.current = compiler.get();
        this.compiler = compiler;
    }

    public boolean isReady() {
        return current != null;
    }

    public RouteTable current() {
        RouteTable table = current;
        if (table == null) {
            throw notReady();
        }
        return table;
    }

    public synchronized void reload() {
        if (compiler == null) {
            throw notReady();
        }
        try {
            current = compiler.get();
            lastReload = new Reload(Instant.now(), null);
        } catch (RuntimeException | Error ex) {
            lastReload = new Reload(Instant.now(), Objects.requireNonNullElse(ex.getMessage(), ex.toString()));
            throw ex;
        }
    }

    public @Nullable Reload lastReload() {
        return lastReload;
    }

    public static IllegalStateException notReady() {
        return new IllegalStateException("The routes are compiled once all singletons are ready, which they are not"
                + " yet. Use the Router later, such as in an ApplicationRunner.");
    }
}
