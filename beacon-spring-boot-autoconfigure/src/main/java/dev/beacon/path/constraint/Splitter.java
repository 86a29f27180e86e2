package dev.beacon.path.constraint;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Divides the inside of a mixed segment, without its leading and final text, among its parameters, as one regular
 * expression would. Mostly the separators leave only one way to do it, and then no engine is needed.
 */
public final class Splitter {

    /** What trying one character of a value costs, in the steps of a backtracking engine. */
    private static final int STEPS_PER_CHARACTER = 4;

    /** The separator before parameter {@code i} is {@code literals[i]}. */
    private final String[] literals;

    private final @Nullable Constraint[] constraints;
    private final boolean constrained;
    private final boolean allowsEmptyValue;
    private final int[] groups;
    private final @Nullable Pattern combined;

    public Splitter(String[] literals, @Nullable Constraint[] constraints) {
        this.literals = literals;
        this.constraints = constraints;
        this.constrained = Arrays.stream(constraints).anyMatch(Objects::nonNull);
        this.allowsEmptyValue = Arrays.stream(constraints).anyMatch(each -> each != null && each.matches(""));
        this.groups = new int[constraints.length];
        this.combined = constrained && constraints.length > 1 ? combine() : null;
    }

    /** Null if a constraint cannot run on RE2/J. */
    private @Nullable Pattern combine() {
        StringBuilder regex = new StringBuilder();
        int group = 1;
        for (int i = 0; i < constraints.length; i++) {
            Constraint constraint = constraints[i];
            regex.append(i == 0 ? "" : Pattern.quote(literals[i]));
            groups[i] = group++;
            if (constraint == null) {
                regex.append("(.+)");
            } else if (!constraint.backtracks()) {
                regex.append('(').append(constraint.expression().embeddable()).append(')');
                group += constraint.expression().groupCount();
            } else {
                return null;
            }
        }
        return Expression.linear(regex.toString());
    }

    public String @Nullable [] split(String text, StepBudget budget) {
        if (!allowsEmptyValue) {
            String[] values = splitGreedily(text);
            if (values == null || !constrained) {
                return values;
            }
            if (isOnlySplit(text, values)) {
                return accepted(values, budget) ? values : null;
            }
        }
        String[] values = new String[constraints.length];
        if (combined == null) {
            return search(text, 0, 0, values, budget) ? values : null;
        }
        Matcher matcher = combined.matcher(text);
        if (!matcher.matches()) {
            return null;
        }
        Arrays.setAll(values, i -> matcher.group(groups[i]));
        // The combined expression lacks the constraints' anchors.
        return accepted(values, budget) ? values : null;
    }

    /** The split that {@code .+} for each parameter gives: every separator as far right as it can be. */
    public String @Nullable [] splitGreedily(String text) {
        String[] values = new String[constraints.length];
        int end = text.length();
        for (int i = values.length - 1; i > 0 && end > 0; i--) {
            int separator = text.lastIndexOf(literals[i], text.offsetByCodePoints(end, -1) - literals[i].length());
            if (separator < 0) {
                return null;
            }
            values[i] = text.substring(separator + literals[i].length(), end);
            end = separator;
        }
        values[0] = text.substring(0, end);
        return end > 0 ? values : null;
    }

    /** Whether no separator could stand further left. */
    private boolean isOnlySplit(String text, String[] greedy) {
        int start = 0;
        for (int i = 1; i < greedy.length; i++) {
            int separator = start + greedy[i - 1].length();
            if (text.indexOf(literals[i], start + 1) != separator) {
                return false;
            }
            start = separator + literals[i].length();
        }
        return true;
    }

    private boolean accepted(String[] values, StepBudget budget) {
        for (int i = 0; i < values.length; i++) {
            if (!accepts(i, values[i], budget)) {
                return false;
            }
        }
        return true;
    }

    private boolean accepts(int parameter, String value, StepBudget budget) {
        Constraint constraint = constraints[parameter];
        return constraint == null ? !value.isEmpty() : constraint.matches(value, budget);
    }

    /**
     * Tries each possible value, longest first. This is for constraints that RE2/J cannot run: joined into one
     * expression, their look-around would see the neighbouring values.
     */
    private boolean search(String text, int from, int parameter, String[] values, StepBudget budget) {
        if (parameter == values.length - 1) {
            return tryValue(text.substring(from), parameter, values, budget);
        }
        String separator = literals[parameter + 1];
        budget.spend(text.length() - from);
        for (int end = text.lastIndexOf(separator); end >= from; end = text.lastIndexOf(separator, end - 1)) {
            boolean insidePair = end < text.length() && Character.isLowSurrogate(text.charAt(end));
            if (!insidePair
                    && tryValue(text.substring(from, end), parameter, values, budget)
                    && search(text, end + separator.length(), parameter + 1, values, budget)) {
                return true;
            }
        }
        return false;
    }

    private boolean tryValue(String value, int parameter, String[] values, StepBudget budget) {
        budget.spend(STEPS_PER_CHARACTER * (value.length() + 1));
        values[parameter] = value;
        return accepts(parameter, value, budget);
    }
}
