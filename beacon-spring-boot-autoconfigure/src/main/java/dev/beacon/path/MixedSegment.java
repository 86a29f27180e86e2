package dev.beacon.path;

import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.Splitter;
import dev.beacon.path.constraint.StepBudget;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Literal text and parameters in one segment, such as {@code :name.:ext}. */
final class MixedSegment extends Segment {

    private final @Nullable Constraint[] constraints;
    private final Splitter splitter;

    MixedSegment(List<String> literals, @Nullable Constraint[] constraints) {
        super(Type.MIXED, describe(literals, constraints), literals);
        this.constraints = constraints;
        this.splitter = new Splitter(this.literals, constraints);
    }

    /** A text that is equal only for equal literals and constraints. */
    static String describe(List<String> literals, @Nullable Constraint[] constraints) {
        StringBuilder description = new StringBuilder();
        for (String literal : literals) {
            description.append(literal.length()).append('"').append(literal);
        }
        for (Constraint constraint : constraints) {
            String regex = constraint == null ? "" : constraint.normalized();
            description.append(regex.length()).append('~').append(regex);
        }
        return description.toString();
    }

    @Override
    public boolean matches(String text, int from, int to, StepBudget budget) {
        int start = from + prefix().length();
        int end = to - suffix().length();
        if (start > end || !text.startsWith(suffix(), end) || !text.startsWith(prefix(), from)) {
            return false;
        }
        if (constraints.length > 1) {
            return splitter.split(text.substring(start, end), budget) != null;
        }
        Constraint only = constraints[0];
        return only == null ? start < end : only.scan().matches(text, start, end, budget);
    }

    @Override
    public boolean isConstrained() {
        return constrainedParameters() > 0;
    }

    @Override
    String[] values(String text, int from, int to, StepBudget budget) {
        String inner = text.substring(from + prefix().length(), to - suffix().length());
        return constraints.length == 1 ? new String[] {inner} : Objects.requireNonNull(splitter.split(inner, budget));
    }

    @Override
    String @Nullable [] valuesIgnoringConstraints(String text, StepBudget budget) {
        int end = text.length() - suffix().length();
        return prefix().length() < end && text.startsWith(prefix()) && text.endsWith(suffix())
                ? splitter.splitGreedily(text.substring(prefix().length(), end))
                : null;
    }

    int literalCharacters() {
        int count = 0;
        for (String literal : literals) {
            count += literal.codePointCount(0, literal.length());
        }
        return count;
    }

    int constrainedParameters() {
        int count = 0;
        for (Constraint constraint : constraints) {
            count += constraint == null ? 0 : 1;
        }
        return count;
    }
}
