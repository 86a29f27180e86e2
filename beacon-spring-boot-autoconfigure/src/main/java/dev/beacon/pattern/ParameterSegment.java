package dev.beacon.pattern;

import org.jspecify.annotations.Nullable;

/** A parameter that takes the whole segment. */
final class ParameterSegment extends Segment {

    private final @Nullable Scan scan;

    ParameterSegment(@Nullable Constraint constraint) {
        super(constraint == null ? Kind.PLAIN : Kind.CONSTRAINED, constraint == null ? "" : constraint.shape());
        this.scan = constraint == null ? null : constraint.scan();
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
