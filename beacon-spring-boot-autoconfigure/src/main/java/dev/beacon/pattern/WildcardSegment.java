package dev.beacon.pattern;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands for a run of segments, each of which must pass the constraint. */
final class WildcardSegment extends Segment {

    private final @Nullable Scan scan;

    WildcardSegment(@Nullable Constraint constraint) {
        super(Kind.WILDCARD, constraint == null ? "" : constraint.shape());
        this.scan = constraint == null ? null : constraint.scan();
    }

    /** The segments of a wildcard's value that is written as one string. */
    static List<String> split(String value) {
        return value.isEmpty() ? List.of() : List.of(value.split("/", -1));
    }

    @Override
    public boolean matches(String text, int from, int to, StepBudget budget) {
        return from < to && (scan == null || scan.matches(text, from, to, budget));
    }

    @Override
    public int captures() {
        return 1;
    }

    @Override
    String[] values(String text, int from, int to, StepBudget budget) {
        return new String[] {text.substring(from, to)};
    }

    @Override
    String[] valuesIgnoringConstraints(String text, StepBudget budget) {
        return new String[] {text};
    }
}
