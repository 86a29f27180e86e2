package dev.beacon.path;

import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.StepBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter that fills a whole segment, or a wildcard. A wildcard's constraint applies to each of its segments. */
final class ParameterSegment extends Segment {

    private final Constraint.@Nullable Scan scan;

    ParameterSegment(@Nullable Constraint constraint, boolean wildcard) {
        super(
                wildcard ? Type.WILDCARD : constraint == null ? Type.PLAIN : Type.CONSTRAINED,
                constraint == null ? "" : constraint.normalized(),
                List.of("", ""));
        this.scan = constraint == null ? null : constraint.scan();
    }

    @Override
    public boolean matches(String text, int from, int to, StepBudget budget) {
        return from < to && (scan == null || scan.matches(text, from, to, budget));
    }

    @Override
    String[] valuesIgnoringConstraints(String text, StepBudget budget) {
        return new String[] {text};
    }
}
