package dev.beacon.table.kotlin;

import org.springframework.core.KotlinDetector;

/** Notices a coroutine, which may go on without the request's thread after any suspension. */
public final class Coroutines {

    /** Every coroutine is resumed through this class. */
    private static final String RESUMER = "kotlin.coroutines.jvm.internal.BaseContinuationImpl";

    private Coroutines() {}

    /** Whether this thread is running one. It walks the stack, so ask last. */
    public static boolean isRunning() {
        return KotlinDetector.isKotlinPresent()
                && StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().equals(RESUMER)));
    }
}
