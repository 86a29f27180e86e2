package dev.beacon.path;

import org.jspecify.annotations.Nullable;

/** Why a path or a host does not fit a pattern. */
public sealed interface Mismatch {

    /** The request is not even close: it has another number of segments, or other text around a parameter. */
    Mismatch UNRELATED = new Unrelated();

    /** See {@link #UNRELATED}. */
    record Unrelated() implements Mismatch {}

    /** The request's segment at {@code index} is the first that is not the pattern's literal. */
    record OtherLiteral(int index, String expected, String actual) implements Mismatch {}

    /** Only constraints keep the request from fitting. This is the first value that fails its constraint. */
    record FailedConstraint(String parameter, String constraint, String value) implements Mismatch {}

    /** The mismatch that is further from a fit. Null stands for a fit. */
    static @Nullable Mismatch worse(@Nullable Mismatch first, @Nullable Mismatch second) {
        return first == null || (first instanceof FailedConstraint && second instanceof Unrelated) ? second : first;
    }
}
