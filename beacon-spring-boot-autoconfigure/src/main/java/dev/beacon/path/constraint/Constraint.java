package dev.beacon.path.constraint;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** What the whole decoded value of a parameter must look like. Made by {@link Constraints}. */
public final class Constraint {

    /** The {@code segment} type, which accepts every value and so ranks as no constraint. */
    public static final String ANYTHING = "[\\s\\S]+";

    /** Tests a range of a text, where possible without copying it. */
    @FunctionalInterface
    public interface Scan {

        boolean matches(String text, int from, int to, StepBudget budget);
    }

    private final String text;
    private final @Nullable String definedType;
    private final String regex;
    private final Expression expression;
    private final Scan scan;

    Constraint(String text, @Nullable String definedType, String regex) {
        this(text, definedType, regex, Expression.compile(regex));
    }

    private Constraint(String text, @Nullable String definedType, String regex, Expression expression) {
        this.text = text;
        this.definedType = definedType;
        this.regex = regex;
        this.expression = expression;
        this.scan = Scans.of(regex, expression);
    }

    /**
     * An expression from one of Spring's patterns, to which Beacon's types and limits do not apply. Null if it is
     * malformed.
     */
    public static @Nullable Constraint ofJava(String regex) {
        try {
            return new Constraint(
                    regex, null, regex, new Expression(Pattern.compile(regex, Pattern.DOTALL), null, List.of()));
        } catch (PatternSyntaxException ex) {
            return null;
        }
    }

    /** Controllers often write <code>{file:.+}</code>, which is the same as <code>{file}</code>. */
    public static boolean refusesNothing(String regex) {
        return regex.equals(".+") || regex.equals(".*");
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

    /** The expression of the application's own type that {@link #text()} names, if it names one. */
    public @Nullable String definedType() {
        return definedType;
    }

    /** The expression with types, delimiters and flags resolved. It parses to an equal constraint. */
    public String regex() {
        return regex;
    }

    public boolean matches(String decoded, StepBudget budget) {
        return scan.matches(decoded, 0, decoded.length(), budget);
    }

    public Scan scan() {
        return scan;
    }

    Expression expression() {
        return expression;
    }

    public boolean backtracks() {
        return expression.backtracks();
    }

    /** Equal for constraints that are known to accept the same values. */
    public String normalized() {
        return regex.startsWith("\\d") ? "[0-9]" + regex.substring(2) : regex;
    }

    @Override
    public String toString() {
        return text;
    }
}
