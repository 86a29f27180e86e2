package dev.beacon.pattern;

import org.jspecify.annotations.Nullable;

/** A parameter that takes the whole segment. */
final class ParameterSegment extends WholeSegment {

    ParameterSegment(@Nullable Constraint constraint) {
        super(constraint == null ? Kind.PLAIN : Kind.CONSTRAINED, constraint);
    }
}
