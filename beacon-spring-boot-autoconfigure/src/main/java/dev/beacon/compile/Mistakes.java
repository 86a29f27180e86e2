package dev.beacon.compile;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.Source;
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

    void add(Source source, String problem, String remedy) {
        found.add(new RouteMistake(source, problem, remedy));
    }

    void addAll(Collection<RouteMistake> mistakes) {
        found.addAll(mistakes);
    }

    /** The step's result, or {@code null} once its mistake is noted. */
    <T> @Nullable T attempt(Source source, Supplier<T> step) {
        try {
            return step.get();
        } catch (Mistake mistake) {
            found.add(
                    new RouteMistake(source, mistake.problem(), mistake.text(), mistake.position(), mistake.remedy()));
            return null;
        }
    }

    void check(Source source, Runnable step) {
        attempt(source, () -> {
            step.run();
            return true;
        });
    }

    int count() {
        return found.size();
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
