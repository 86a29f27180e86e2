package dev.beacon.pattern;

import org.jspecify.annotations.Nullable;

/** Takes each of its segments whole, if it is not empty and passes the constraint. */
abstract sealed class WholeSegment extends Segment permits ParameterSegment, WildcardSegment {

    private final @Nullable Scan scan;

    WholeSegment(Kind kind, @Nullable Constraint constraint) {
        super(kind, constraint == null ? "" : constraint.shape());
        this.scan = constraint == null ? null : constraint.scan();
    }

    @Override
    public final boolean matches(String text, int from, int to, StepBudget budget) {
        return from < to && (scan == null || scan.matches(text, from, to, budget));
    }

    @Override
    public final int captures() {
        return 1;
    }

    @Override
    final String[] values(String text, int from, int to, StepBudget budget) {
        return new String[] {text.substring(from, to)};
    }

    @Override
    final String[] valuesIgnoringConstraints(String text, StepBudget budget) {
        return new String[] {text};
    }
}
