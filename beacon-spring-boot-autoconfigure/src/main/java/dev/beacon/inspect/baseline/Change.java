package dev.beacon.inspect.baseline;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One difference in who can reach an endpoint.
 *
 * @param before the row that had the requests, or {@code null} if none did
 * @param after the row that has them now, or {@code null} if none does
 */
record Change(Kind kind, @Nullable Row before, @Nullable Row after) {

    /** The gravest first. */
    enum Kind {
        OPENED,
        WIDER,
        RULE_CHANGED,
        ADDED,
        NARROWER,
        REMOVED;

        boolean mayLetMoreIn() {
            return compareTo(RULE_CHANGED) <= 0;
        }
    }

    /** The row to name it by. */
    Row subject() {
        return Objects.requireNonNull(after != null ? after : before);
    }
}
