package dev.beacon.path;

import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.Expression;
import dev.beacon.path.constraint.StepBudget;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What remains of a regex path after its leading plain segments. It matches all the rest of a path. */
final class RegexSegment extends Segment {

    private final String regex;
    private final Expression expression;
    private final @Nullable Constraint[] constraints;

    RegexSegment(String regex, Expression expression, @Nullable Constraint[] constraints) {
        super(Type.REGEX, describe(expression, constraints), Collections.nCopies(constraints.length + 1, ""));
        this.regex = regex;
        this.expression = expression;
        this.constraints = constraints;
    }

    private static String describe(Expression expression, @Nullable Constraint[] constraints) {
        List<Integer> captured = expression.namedGroups().stream()
                .map(Expression.NamedGroup::number)
                .toList();
        return MixedSegment.describe(List.of(expression.withoutNames(), captured.toString()), constraints);
    }

    boolean backtracks() {
        return expression.backtracks();
    }

    String regex() {
        return regex;
    }

    @Override
    public boolean matches(String text, int from, int to, StepBudget budget) {
        @Nullable String[] values = valuesIgnoringConstraints(text.substring(from, to), budget);
        if (values == null) {
            return false;
        }
        for (int i = 0; i < values.length; i++) {
            Constraint constraint = constraints[i];
            String value = values[i];
            if (constraint != null && value != null && !constraint.matches(value, budget)) {
                return false;
            }
        }
        return true;
    }

    @Override
    @Nullable
    String @Nullable [] valuesIgnoringConstraints(String text, StepBudget budget) {
        IntFunction<@Nullable String> groups = expression.groups(text, budget);
        if (groups == null) {
            return null;
        }
        @Nullable String[] values = new String[constraints.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = groups.apply(expression.namedGroups().get(i).number());
        }
        return values;
    }
}
