package dev.beacon.declare.yaml.source;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the route files, and tells when they have changed. A file that is being written can be valid YAML and yet lack
 * its last lines, so files are used only once they have been unchanged for the time {@code stillness}.
 */
final class RouteFiles {

    /** How long to wait for files that keep changing. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final @Nullable ClassLoader classLoader;
    private final Duration stillness;

    private List<Location> onDisk = List.of();
    private Map<Location, List<RouteFile>> seen = Map.of();

    /** The files were as in {@link #seen} at least from this time until {@link #confirmedAt}. */
    private long seenSince;

    private long confirmedAt;
    private @Nullable Map<Location, List<RouteFile>> handedOut;

    /** The paths that each pattern found, when last read and for the table that is served. */
    private Map<String, List<String>> lastRead = Map.of();

    private Map<String, List<String>> served = Map.of();

    RouteFiles(@Nullable ClassLoader classLoader, Duration stillness) {
        this.classLoader = classLoader;
        this.stillness = stillness;
    }

    /** The files at these locations in order, each once. */
    synchronized List<RouteFile> read(List<Location> locations, Mistakes mistakes) {
        onDisk = locations.stream().filter(Location::isOnDisk).toList();
        look();
        if (handedOut != null || wereJustWritten()) {
            awaitStillness();
        }
        handedOut = seen;
        Map<String, RouteFile> byPath = new LinkedHashMap<>();
        lastRead = new HashMap<>();
        for (Location location : locations) {
            List<RouteFile> files = Objects.requireNonNullElseGet(seen.get(location), () -> location.read(classLoader));
            List<String> paths = files.stream().map(RouteFile::path).toList();
            refuseMissing(location, paths, mistakes);
            lastRead.put(location.pattern(), paths);
            files.forEach(file -> byPath.putIfAbsent(file.path(), file));
        }
        return List.copyOf(byPath.values());
    }

    /** Notes that what was last read is now served. */
    synchronized void accepted() {
        served = lastRead;
    }

    /** Whether the files on disk differ from those last read, and have then stayed unchanged for long enough. */
    synchronized boolean haveChanged() {
        look();
        return isStill() && !seen.equals(handedOut);
    }

    synchronized boolean anyOnDisk() {
        return !onDisk.isEmpty();
    }

    private void refuseMissing(Location location, List<String> paths, Mistakes mistakes) {
        Set<String> gone = new LinkedHashSet<>(served.getOrDefault(location.pattern(), List.of()));
        paths.forEach(gone::remove);
        for (String path : gone) {
            mistakes.add(
                    location.source(),
                    "The route file " + Texts.quote(path) + " is gone.",
                    "Put it back. To drop its routes, leave 'routes: []' in it, or restart the application.");
        }
        if (paths.isEmpty() && gone.isEmpty() && !location.optional()) {
            mistakes.add(
                    location.source(),
                    "No route file is at " + Texts.quote(location.pattern()) + ".",
                    "Correct the location, or put 'optional:' before it.");
        }
    }

    /** Reads the files on disk. Their times are compared too, so saving the same bytes again counts as a change. */
    private void look() {
        confirmedAt = System.nanoTime();
        Map<Location, List<RouteFile>> now = new HashMap<>();
        onDisk.forEach(location -> now.put(location, location.read(classLoader)));
        if (!now.equals(seen)) {
            seen = now;
            seenSince = System.nanoTime();
        }
    }

    /** The start has no earlier reading to compare with, so it waits only for files that were modified just now. */
    private boolean wereJustWritten() {
        long since = System.currentTimeMillis() - stillness.toMillis();
        return seen.values().stream().flatMap(List::stream).anyMatch(file -> file.modified() > since);
    }

    private boolean isStill() {
        return seen.isEmpty() || confirmedAt - seenSince >= stillness.toNanos();
    }

    private void awaitStillness() {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!isStill()) {
            if (System.nanoTime() - deadline > 0 || !pause()) {
                throw new InvalidRoutesException(List.of(new RouteMistake(
                        onDisk.get(0).source(),
                        "The route files are still being written.",
                        "Try again when they are complete.")));
            }
            look();
        }
    }

    private boolean pause() {
        try {
            Thread.sleep(stillness.toMillis() / 4 + 1);
            return true;
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
