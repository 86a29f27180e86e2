package dev.beacon.pattern;

import org.jspecify.annotations.Nullable;

/** Why a path or a host does not fit a pattern. */
public sealed interface Mismatch {

    /** Nothing worth telling: another length, or another form. */
    Mismatch UNRELATED = new Unrelated();

    /** See {@link #UNRELATED}. */
    record Unrelated() implements Mismatch {}

    /** The request's segment at {@code index} is the first that is not the pattern's literal. */
    record OtherLiteral(int index, String expected, String actual) implements Mismatch {}

    /** All would fit if there were no constraints; this is the first value that fails one. */
    record FailedConstraint(String parameter, String constraint, String value) implements Mismatch {}

    /** The graver of two, where null is a fit. */
    static @Nullable Mismatch worse(@Nullable Mismatch first, @Nullable Mismatch second) {
        return first == null || (first instanceof FailedConstraint && second instanceof Unrelated) ? second : first;
    }
}
