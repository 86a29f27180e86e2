package dev.beacon.pattern;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression that must match a whole text. It runs on RE2/J, in linear time, unless it needs what only
 * the JDK's engine has; that one backtracks, and so runs under a {@link StepBudget}.
 */
abstract sealed class Expression {

    private final List<RegexSource.Group> namedGroups;

    private Expression(List<RegexSource.Group> namedGroups) {
        this.namedGroups = namedGroups;
    }

    static Expression compile(String regex) {
        RegexSource source = new RegexSource(regex, false);
        Pattern linear = source.isJdkOnly() ? null : compileLinear(source.whole());
        return linear != null && linear.groupCount() == source.groupCount()
                ? new Linear(source, linear)
                : new Backtracking(regex, new RegexSource(regex, true));
    }

    /** Null if RE2/J cannot run the expression. */
    private static @Nullable Pattern compileLinear(String regex) {
        try {
            return Pattern.compile(regex, Pattern.DOTALL);
        } catch (PatternSyntaxException ex) {
            return null;
        }
    }

    List<RegexSource.Group> namedGroups() {
        return namedGroups;
    }

    boolean matches(String text, StepBudget budget) {
        return groups(text, budget) != null;
    }

    /** The text of each group by its number, or null if there is no match. */
    abstract @Nullable IntFunction<@Nullable String> groups(String text, StepBudget budget);

    static final class Linear extends Expression {

        private final Pattern pattern;
        private final String unanchored;

        private Linear(RegexSource source, Pattern pattern) {
            super(source.namedGroups());
            this.pattern = pattern;
            this.unanchored = source.unanchored();
        }

        String unanchored() {
            return unanchored;
        }

        int groupCount() {
            return pattern.groupCount();
        }

        @Override
        @Nullable
        IntFunction<@Nullable String> groups(String text, StepBudget budget) {
            Matcher matcher = pattern.matcher(text);
            return matcher.matches() ? matcher::group : null;
        }
    }

    static final class Backtracking extends Expression {

        private static final int FLAGS = java.util.regex.Pattern.DOTALL | java.util.regex.Pattern.UNICODE_CASE;

        private final java.util.regex.Pattern pattern;

        Backtracking(java.util.regex.Pattern pattern) {
            super(List.of());
            this.pattern = pattern;
        }

        private Backtracking(String regex, RegexSource source) {
            super(source.namedGroups());
            try {
                this.pattern = java.util.regex.Pattern.compile(source.whole(), FLAGS);
            } catch (java.util.regex.PatternSyntaxException ex) {
                throw malformed(regex, source.origin(ex.getIndex()), ex.getDescription());
            }
            if (pattern.matcher("").groupCount() != source.groupCount()) {
                throw malformed(regex, regex.indexOf('('), "Its groups are ambiguous");
            }
        }

        private static Mistake malformed(String regex, int position, String reason) {
            return new Mistake(
                    "The regular expression is malformed: " + Texts.printable(reason) + ".",
                    regex,
                    position,
                    "Mend it, or put a backslash before a character that is meant literally.");
        }

        @Override
        @Nullable
        IntFunction<@Nullable String> groups(String text, StepBudget budget) {
            java.util.regex.Matcher matcher = pattern.matcher(budget.meter(text));
            try {
                return matcher.matches() ? matcher::group : null;
            } catch (StackOverflowError ex) {
                // The engine recurses for each round of a repeated group.
                throw budget.exhaust();
            }
        }
    }
}
