package dev.beacon.yaml;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.Source;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects mistakes, so that one start reports them all. */
final class Mistakes {

    private final Set<RouteMistake> found = new LinkedHashSet<>();
    private int count;

    /** What to throw to give up on one value; {@link #attempt} collects it. */
    static InvalidRoutesException refusal(Source source, String problem, String remedy) {
        return new InvalidRoutesException(List.of(new RouteMistake(source, problem, remedy)));
    }

    void add(Source source, String problem, String remedy) {
        add(new RouteMistake(source, problem, remedy));
    }

    void add(RouteMistake mistake) {
        count++;
        if (found.size() < Limits.MISTAKES) {
            found.add(mistake);
        }
    }

    void attempt(Runnable step) {
        try {
            step.run();
        } catch (InvalidRoutesException refusal) {
            refusal.getMistakes().forEach(this::add);
        }
    }

    /** Grows with each mistake, also with one that an alias repeats. */
    int count() {
        return count;
    }

    boolean isFull() {
        return count >= Limits.MISTAKES;
    }

    void throwIfAny() {
        if (count > 0) {
            throw new InvalidRoutesException(List.copyOf(found));
        }
    }
}
