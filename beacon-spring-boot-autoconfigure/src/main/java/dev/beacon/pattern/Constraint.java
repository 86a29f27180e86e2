package dev.beacon.pattern;

/** What the whole decoded value of a parameter must look like. Made by {@link Constraints}. */
public final class Constraint {

    /** The {@code segment} type, which refuses nothing and so ranks as no constraint. */
    static final String ANYTHING = "[\\s\\S]+";

    private final String text;
    private final String regex;
    private final Expression expression;
    private final Scan scan;

    Constraint(String text, String regex) {
        this.text = text;
        this.regex = regex;
        this.expression = Expression.compile(regex);
        this.scan = Scans.of(regex, expression);
    }

    /** A value that would exhaust a step budget does not match. */
    public boolean matches(String decoded) {
        try {
            return matches(decoded, new StepBudget());
        } catch (StepBudget.Exhausted ex) {
            return false;
        }
    }

    /** The type's name or the expression, as it was written. */
    public String text() {
        return text;
    }

    /** The expression with types, delimiters and flags resolved. It parses to an equal constraint. */
    public String regex() {
        return regex;
    }

    boolean matches(String decoded, StepBudget budget) {
        return scan.matches(decoded, 0, decoded.length(), budget);
    }

    Scan scan() {
        return scan;
    }

    Expression expression() {
        return expression;
    }

    boolean backtracks() {
        return expression instanceof Expression.Backtracking;
    }

    /** Equal for constraints that are known to accept the same values. */
    String shape() {
        return regex.startsWith("\\d") ? "[0-9]" + regex.substring(2) : regex;
    }

    @Override
    public String toString() {
        return text;
    }
}
