package dev.beacon.dsl;

import dev.beacon.RouterDsl;
import dev.beacon.Source;
import java.util.Set;

/** Finds the line of the user's code that called the DSL. */
final class CallSite {

    /** The caller is within a few frames, and the walker fetches frames in batches of about this size. */
    private static final int EXPECTED_DEPTH = 10;

    private static final StackWalker WALKER =
            StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), EXPECTED_DEPTH);

    private CallSite() {}

    static Source find() {
        StackWalker.StackFrame caller = WALKER.walk(
                        frames -> frames.filter(CallSite::isCaller).findFirst())
                .orElseThrow();
        String file = caller.getFileName();
        return new Source(file != null ? file : caller.getClassName(), Math.max(0, caller.getLineNumber()));
    }

    private static boolean isCaller(StackWalker.StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        return type != CallSite.class && !RouterDsl.class.isAssignableFrom(type);
    }
}
