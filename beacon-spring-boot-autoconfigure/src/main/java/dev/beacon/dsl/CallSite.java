package dev.beacon.dsl;

import dev.beacon.RouterDsl;
import dev.beacon.Source;
import java.util.Iterator;
import java.util.stream.Stream;

/** Finds the line of the user's code that called the DSL. */
final class CallSite {

    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private CallSite() {}

    static Source find() {
        StackWalker.StackFrame caller = WALKER.walk(CallSite::caller);
        String file = caller.getFileName();
        return new Source(file != null ? file : caller.getClassName(), Math.max(0, caller.getLineNumber()));
    }

    private static StackWalker.StackFrame caller(Stream<StackWalker.StackFrame> stack) {
        Iterator<StackWalker.StackFrame> frames = stack.iterator();
        StackWalker.StackFrame frame = frames.next();
        while (isOurs(frame.getDeclaringClass())) {
            frame = frames.next();
        }
        return frame;
    }

    private static boolean isOurs(Class<?> type) {
        return type == CallSite.class || type == RouterDsl.class || ScopeDsl.class.isAssignableFrom(type);
    }
}
