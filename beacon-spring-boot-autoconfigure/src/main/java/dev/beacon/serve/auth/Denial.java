package dev.beacon.serve.auth;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Marks the exception that carries a check's denial to Spring Security.
 */
public interface Denial {

    /** Whether neither a login nor a further factor would help. Only then may an exception handler take it. */
    boolean isFinal();

    /** Finds the denial among the causes, since each forward wraps it. */
    static @Nullable RuntimeException in(@Nullable Throwable thrown) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = thrown; cause != null && seen.add(cause); cause = cause.getCause()) {
            if (cause instanceof Denial && cause instanceof RuntimeException denial) {
                return denial;
            }
        }
        return null;
    }
}
