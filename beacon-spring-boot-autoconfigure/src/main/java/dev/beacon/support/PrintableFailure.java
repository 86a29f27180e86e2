package dev.beacon.support;

import org.jspecify.annotations.Nullable;

/**
 * A copy of an exception for the log, with its messages escaped. They often quote the caller's input, including line
 * breaks.
 */
public final class PrintableFailure extends Exception {

    /** Causes can form a loop. */
    private static final int MOST_CAUSES = 16;

    private PrintableFailure(Throwable original, @Nullable Throwable cause) {
        super(Texts.printable(original), cause);
        setStackTrace(original.getStackTrace());
    }

    public static Throwable of(Throwable thrown) {
        return copy(thrown, MOST_CAUSES);
    }

    private static Throwable copy(Throwable thrown, int causesLeft) {
        Throwable cause = thrown.getCause();
        return new PrintableFailure(thrown, cause == null || causesLeft == 0 ? null : copy(cause, causesLeft - 1));
    }
}
