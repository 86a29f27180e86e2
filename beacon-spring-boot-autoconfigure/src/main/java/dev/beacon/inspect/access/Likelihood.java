package dev.beacon.inspect.access;

import dev.beacon.path.Coverage;

/** Whether a rule selects a request, or lets a caller in, as far as that can be told without running it. */
public enum Likelihood {
    NEVER,
    /** Code of the application decides. */
    UNREADABLE,
    /** It depends on the request or the caller. */
    SOMETIMES,
    ALWAYS;

    public static Likelihood of(boolean always) {
        return always ? ALWAYS : NEVER;
    }

    public static Likelihood of(Coverage coverage) {
        return coverage == Coverage.PART ? SOMETIMES : of(coverage == Coverage.ALL);
    }

    public Likelihood and(Likelihood other) {
        return compareTo(other) <= 0 ? this : other;
    }

    public Likelihood or(Likelihood other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public Likelihood not() {
        return this == NEVER || this == ALWAYS ? of(this == NEVER) : this;
    }
}
