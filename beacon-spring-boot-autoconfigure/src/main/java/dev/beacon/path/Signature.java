package dev.beacon.path;

import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.StepBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a route, shared by all routes that have the same ones. The values of a match are an array in
 * this order: strings, nulls, and lists of strings for wildcards.
 */
public final class Signature {

    /** The slot of a name that no parameter has, and of a wildcard without a name. */
    public static final int NO_SLOT = -1;

    private final List<Parameter> parameters;
    private final String[] names;
    private final @Nullable Object[] defaults;
    private final boolean hasDefaults;
    private final boolean replacesInvalid;
    private final boolean backtracks;

    public Signature(List<Parameter> parameters) {
        this.parameters = List.copyOf(parameters);
        this.names = new String[parameters.size()];
        this.defaults = new Object[names.length];
        boolean hasDefaults = false;
        boolean replacesInvalid = false;
        boolean backtracks = false;
        for (int slot = 0; slot < names.length; slot++) {
            Parameter parameter = parameters.get(slot);
            Constraint constraint = parameter.constraint();
            // Handlers ask with string literals, so interned names mostly compare by identity.
            names[slot] = parameter.name().intern();
            defaults[slot] = defaultOf(parameter);
            hasDefaults |= defaults[slot] != null;
            replacesInvalid |= parameter.defaultReplacesInvalid();
            backtracks |= constraint != null && constraint.backtracks();
        }
        this.hasDefaults = hasDefaults;
        this.replacesInvalid = replacesInvalid;
        this.backtracks = backtracks;
    }

    static @Nullable Object defaultOf(Parameter parameter) {
        String value = parameter.defaultValue();
        return value != null && parameter.wildcard() ? Parameter.segmentsOf(value) : value;
    }

    public String name(int slot) {
        return names[slot];
    }

    /** The slot of the parameter with that name, or {@link #NO_SLOT}. */
    public int indexOf(@Nullable Object name) {
        for (int slot = 0; slot < names.length; slot++) {
            if (names[slot].equals(name)) {
                return slot;
            }
        }
        return NO_SLOT;
    }

    /** The values before anything is read from a request: the defaults. */
    public @Nullable Object[] newValues() {
        return hasDefaults ? defaults.clone() : new Object[names.length];
    }

    /**
     * Replaces each value that fails its constraint with the default, if the constraint was declared with a default.
     */
    public void replaceInvalid(@Nullable Object[] values, StepBudget budget) {
        for (int slot = 0; replacesInvalid && slot < values.length; slot++) {
            Parameter parameter = parameters.get(slot);
            if (parameter.defaultReplacesInvalid() && refused(parameter, values[slot], budget) != null) {
                values[slot] = defaults[slot];
            }
        }
    }

    /** The value, or the segment of a wildcard's value, that fails the parameter's constraint. */
    static @Nullable String refused(Parameter parameter, @Nullable Object value, StepBudget budget) {
        Constraint constraint = parameter.constraint();
        if (constraint == null || value == null) {
            return null;
        }
        if (value instanceof String text) {
            return constraint.matches(text, budget) ? null : text;
        }
        for (Object segment : (List<?>) value) {
            if (!constraint.matches((String) segment, budget)) {
                return (String) segment;
            }
        }
        return null;
    }

    boolean backtracks() {
        return backtracks;
    }

    List<Parameter> parameters() {
        return parameters;
    }

    @Nullable
    Object defaultAt(int slot) {
        return defaults[slot];
    }
}
