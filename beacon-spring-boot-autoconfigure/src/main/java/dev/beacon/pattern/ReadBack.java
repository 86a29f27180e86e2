package dev.beacon.pattern;

import dev.beacon.pattern.Parameter.Place;
import dev.beacon.pattern.constraint.StepBudget;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a route reads from a URL that was written for it. */
final class ReadBack {

    private final List<Parameter> parameters;
    private final @Nullable Object[] read;

    ReadBack(RoutePattern pattern, @Nullable String host, String path, StepBudget budget) {
        this.parameters = pattern.parameters();
        this.read = read(pattern, host, Objects.requireNonNull(RequestPath.parse(path, 0)), budget);
    }

    private static @Nullable Object[] read(
            RoutePattern pattern, @Nullable String host, RequestPath path, StepBudget budget) {
        HostPattern domain = pattern.host();
        for (PathForm form : pattern.ranked()) {
            @Nullable Object[] values = pattern.signature().newValues();
            if (form.read(path, values, budget) == null
                    && (domain == null || host == null || domain.read(host, domain.port(), values, budget) == null)) {
                pattern.signature().replaceInvalid(values, budget);
                return values;
            }
        }
        return new Object[pattern.parameters().size()];
    }

    @Nullable
    Object value(int slot) {
        return read[slot];
    }

    /** The slot of a value that is read as another, or -1. One that was written is the more telling. */
    int firstDifference(@Nullable Object[] written) {
        int unwritten = -1;
        for (int slot = 0; slot < written.length; slot++) {
            if (!isSame(slot, written[slot])) {
                if (written[slot] != null) {
                    return slot;
                }
                unwritten = unwritten < 0 ? slot : unwritten;
            }
        }
        return unwritten;
    }

    private boolean isSame(int slot, @Nullable Object written) {
        if (written == null) {
            return read[slot] == null || List.of().equals(read[slot]);
        }
        if (parameters.get(slot).place() == Place.DOMAIN && read[slot] instanceof String label) {
            return label.equalsIgnoreCase(written.toString());
        }
        return written.equals(read[slot]);
    }
}
