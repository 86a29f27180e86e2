package dev.beacon.path.parse;

import dev.beacon.path.constraint.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * What a route and its scopes say about a parameter from outside the path.
 *
 * @param defaultReplacesInvalid whether the default also stands in for a value that fails the constraint
 */
public record ParameterRule(
        @Nullable Constraint constraint, @Nullable String defaultValue, boolean defaultReplacesInvalid) {

    public static final ParameterRule NONE = new ParameterRule(null, null, false);
}
