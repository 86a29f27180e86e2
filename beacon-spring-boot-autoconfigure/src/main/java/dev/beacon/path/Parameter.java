package dev.beacon.path;

import dev.beacon.path.constraint.Constraint;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A named value of a route.
 *
 * @param constraintIsInline whether the constraint is written in the path or the domain itself
 * @param defaultReplacesInvalid whether the default also stands in for a value that fails the constraint
 * @param optional whether a matching URL may leave it out
 * @param wildcard whether its value is a list of segments
 */
public record Parameter(
        String name,
        @Nullable Constraint constraint,
        boolean constraintIsInline,
        @Nullable String defaultValue,
        boolean defaultReplacesInvalid,
        boolean optional,
        boolean wildcard,
        Place place) {

    /** Where in a URL the value stands; {@code NONE} for a default that is only added to each match. */
    public enum Place {
        DOMAIN,
        PATH,
        NONE
    }

    // A record's generated equals and hashCode are slow until the JVM is warm, and the start calls them very often.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameter that
                && name.equals(that.name)
                && Objects.equals(constraint, that.constraint)
                && constraintIsInline == that.constraintIsInline
                && Objects.equals(defaultValue, that.defaultValue)
                && defaultReplacesInvalid == that.defaultReplacesInvalid
                && optional == that.optional
                && wildcard == that.wildcard
                && place == that.place;
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + 17 * Objects.hashCode(constraint) + Objects.hashCode(defaultValue);
    }

    /** Whether every link must be given a value for it. */
    public boolean isRequired() {
        return !optional && defaultValue == null && !wildcard;
    }

    /** The segments of a wildcard's value that is written as one string. */
    public static List<String> segmentsOf(String value) {
        return value.isEmpty() ? List.of() : List.of(value.split("/", -1));
    }

    /**
     * The constraint that a value must meet for the route to match. Null if there is none, or if the default replaces a
     * value that fails it.
     */
    public @Nullable Constraint gate() {
        return constraint == null
                        || defaultReplacesInvalid
                        || constraint.regex().equals(Constraint.ANYTHING)
                ? null
                : constraint;
    }
}
