package dev.beacon.compile.middleware;

import dev.beacon.support.Mistake;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Check;
import dev.beacon.table.chain.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers the steps and checks of one declaration. It goes on past a mistake, so that each is reported. */
final class ChainParts {

    final List<Step> steps = new ArrayList<>();
    final List<Check> checks = new ArrayList<>();

    /** Where the class of a method that the declaration names is looked for first. */
    final @Nullable String namespace;

    private final Consumer<Mistake> report;
    private boolean whole = true;

    ChainParts(@Nullable String namespace, Consumer<Mistake> report) {
        this.namespace = namespace;
        this.report = report;
    }

    /** Whether nothing was lost to a mistake, here or in a named middleware that this uses. */
    boolean isWhole() {
        return whole;
    }

    void report(Mistake mistake) {
        whole = false;
        report.accept(mistake);
    }

    void attempt(Runnable action) {
        try {
            action.run();
        } catch (Mistake mistake) {
            report(mistake);
        }
    }

    void forEachMember(List<Object> given, Consumer<Object> action) {
        List<Object> members = new ArrayList<>();
        given.forEach(item -> attempt(() -> members.addAll(Members.flatten(Collections.singleton(item)))));
        members.forEach(member -> attempt(() -> action.accept(member)));
    }

    void addAll(ChainParts other) {
        // Drop repeats. Otherwise a series of names that each use the previous one twice would grow exponentially.
        steps.addAll(Chain.distinct(other.steps, Step::key));
        checks.addAll(Chain.distinct(other.checks, Check::key));
        whole &= other.whole;
    }
}
