package dev.beacon.compile;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.Source;
import dev.beacon.dsl.Recording;
import dev.beacon.support.Mistake;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the mistakes of one compilation, so that the start fails once, with all of them. */
final class Mistakes {

    private final Set<RouteMistake> found = new LinkedHashSet<>();
    private boolean routesMissing;
    private boolean placeholdersLeft;

    /** Takes over what was found while declaring. */
    void addFrom(Recording recording) {
        found.addAll(recording.mistakes());
        routesMissing |= !recording.isComplete();
        placeholdersLeft |= !recording.isResolved();
    }

    void add(Source source, String problem, String remedy) {
        add(new RouteMistake(source, problem, remedy));
    }

    void add(Source source, Mistake mistake) {
        add(new RouteMistake(source, mistake.problem(), mistake.text(), mistake.position(), mistake.remedy()));
    }

    private void add(RouteMistake mistake) {
        // A text that still holds its placeholder is no path or name, and that is already reported.
        if (!placeholdersLeft || !(mistake.problem() + mistake.text()).contains("${")) {
            found.add(mistake);
        }
    }

    void addAll(Collection<RouteMistake> mistakes) {
        found.addAll(mistakes);
    }

    /** The step's result, or {@code null} once its mistake is noted. */
    <T> @Nullable T attempt(Source source, Supplier<T> step) {
        try {
            return step.get();
        } catch (Mistake mistake) {
            add(source, mistake);
            return null;
        }
    }

    /** Whether the step went without a mistake. */
    boolean check(Source source, Runnable step) {
        try {
            step.run();
            return true;
        } catch (Mistake mistake) {
            add(source, mistake);
            return false;
        }
    }

    /** Notes that a reported mistake cost routes, so that a name or parameter which seems absent may not be. */
    void routesAreMissing() {
        routesMissing = true;
    }

    /** Reports that something is absent, unless it may be in the routes that another mistake cost. */
    void addAbsence(Source source, String problem, String remedy) {
        if (!routesMissing) {
            add(source, problem, remedy);
        }
    }

    boolean isEmpty() {
        return found.isEmpty();
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw new InvalidRoutesException(found.stream()
                    .sorted(Comparator.comparing(
                                    (RouteMistake mistake) -> mistake.source().file())
                            .thenComparingInt(mistake -> mistake.source().line()))
                    .toList());
        }
    }
}
