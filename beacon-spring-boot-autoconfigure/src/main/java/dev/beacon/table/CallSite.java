package dev.beacon.table;

import dev.beacon.Source;
import java.lang.StackWalker.StackFrame;
import java.util.Objects;
import java.util.function.Predicate;

/** Finds the line of the application's code that called Beacon. */
public final class CallSite {

    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private CallSite() {}

    /** The JDK's frames are passed over too, since a method may be called through {@code forEach}. */
    public static Source outside(Predicate<Class<?>> isBeacons) {
        StackFrame caller = WALKER.walk(frames -> frames.dropWhile(frame -> {
                            Class<?> type = frame.getDeclaringClass();
                            return type == CallSite.class
                                    || isBeacons.test(type)
                                    || type.getName().startsWith("java.");
                        })
                        .findFirst())
                .orElseThrow();
        String file = Objects.requireNonNullElse(caller.getFileName(), caller.getClassName());
        return new Source(file, Math.max(0, caller.getLineNumber()));
    }
}
