package dev.beacon.path;

import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.Expression;
import dev.beacon.path.constraint.StepBudget;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One segment of a path, or one label of a domain. It knows no parameter's name, so segments that accept the same
 * text are equal and routes share them.
 */
public abstract sealed class Segment permits LiteralSegment, MixedSegment, ParameterSegment, RegexSegment {

    /** From the most specific to the least. */
    public enum Type {
        LITERAL,
        MIXED,
        CONSTRAINED,
        PLAIN,
        REGEX,
        WILDCARD;

        /** A digit that sorts first for the more specific type. */
        @SuppressWarnings("EnumOrdinal") // The order of the constants is the rule.
        char rank() {
            return (char) ('1' + ordinal());
        }
    }

    private final Type type;
    private final String text;

    /** The texts before, between and after its parameters: {@code :name.:ext} has "", "." and "". */
    final String[] literals;

    Segment(Type type, String text, List<String> literals) {
        this.type = type;
        this.text = text;
        this.literals = literals.toArray(String[]::new);
    }

    /** From literal texts with a parameter between each two. A parameter without a constraint has null. */
    public static Segment of(List<String> literals, List<@Nullable Constraint> constraints) {
        if (constraints.isEmpty()) {
            return new LiteralSegment(literals.get(0));
        }
        return literals.equals(List.of("", ""))
                ? new ParameterSegment(constraints.get(0), false)
                : new MixedSegment(literals, constraints.toArray(new Constraint[0]));
    }

    public static Segment wildcard(@Nullable Constraint constraint) {
        return new ParameterSegment(constraint, true);
    }

    /** The rest of a regex path. There is one constraint, or null, for each of its named groups. */
    public static Segment regex(String regex, Expression expression, @Nullable Constraint[] constraints) {
        return new RegexSegment(regex, expression, constraints);
    }

    public final Type type() {
        return type;
    }

    /** The decoded text of a literal. For the other types, a description that differs if the segments differ. */
    public final String text() {
        return text;
    }

    /**
     * Whether a range of decoded text fits. For a wildcard the range is one segment, and for a regex it is the rest of
     * the path.
     */
    public abstract boolean matches(String text, int from, int to, StepBudget budget);

    /** How many values a match gives. */
    public final int captures() {
        return literals.length - 1;
    }

    /** Whether it matches exactly one segment and has a constraint. */
    public boolean isConstrained() {
        return type == Type.CONSTRAINED;
    }

    final boolean isWildcard() {
        return type == Type.WILDCARD;
    }

    /** Whether it takes any number of a request's segments. */
    public final boolean isElastic() {
        return type == Type.WILDCARD || type == Type.REGEX;
    }

    /** The literal text that every match starts with. */
    public final String prefix() {
        return literals[0];
    }

    /** The literal text that every match ends with. */
    public final String suffix() {
        return literals[captures()];
    }

    /** The values in a range that matches. */
    @Nullable
    String[] values(String text, int from, int to, StepBudget budget) {
        return Objects.requireNonNull(valuesIgnoringConstraints(text.substring(from, to), budget));
    }

    /** The values that a text would have if there were no constraints, or null if it still would not match. */
    abstract @Nullable String @Nullable [] valuesIgnoringConstraints(String text, StepBudget budget);

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Segment segment && type == segment.type && text.equals(segment.text);
    }

    @Override
    public final int hashCode() {
        return 31 * text.hashCode() + type.rank();
    }

    @Override
    public final String toString() {
        return text;
    }
}
