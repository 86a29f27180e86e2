package dev.beacon.path.constraint;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression that must match a whole text, and means what it means to {@code java.util.regex}. It runs on
 * RE2/J, in linear time, unless it needs what only the JDK's engine has. The JDK's engine backtracks, and so runs under
 * a {@link StepBudget}.
 */
public final class Expression {

    /** A named group: its number, where it opens, and whether a match may leave it out. */
    public record NamedGroup(String name, int number, int position, boolean optional) {}

    static final int JDK_FLAGS = Pattern.DOTALL | Pattern.UNICODE_CASE;

    private final Pattern backtracking;
    private final com.google.re2j.@Nullable Pattern linear;
    private final List<NamedGroup> namedGroups;

    Expression(Pattern backtracking, com.google.re2j.@Nullable Pattern linear, List<NamedGroup> named) {
        this.backtracking = backtracking;
        this.linear = linear;
        this.namedGroups = named;
    }

    public static Expression compile(String regex) {
        RegexSource source = new RegexSource(regex);
        Pattern backtracking;
        try {
            backtracking = Pattern.compile(source.forJdk(), JDK_FLAGS);
        } catch (PatternSyntaxException ex) {
            throw malformed(regex, source.origin(ex.getIndex()), ex.getDescription());
        }
        if (backtracking.matcher("").groupCount() != source.groupCount()) {
            throw malformed(regex, regex.indexOf('('), "Its groups are ambiguous");
        }
        return new Expression(backtracking, source.needsJdk() ? null : linear(source.forRe2()), source.namedGroups());
    }

    /** Null if RE2/J cannot run the expression, as with {@code a++} or a count above 1,000. */
    static com.google.re2j.@Nullable Pattern linear(String regex) {
        try {
            return com.google.re2j.Pattern.compile(regex, com.google.re2j.Pattern.DOTALL);
        } catch (com.google.re2j.PatternSyntaxException ex) {
            return null;
        }
    }

    private static Mistake malformed(String regex, int position, String reason) {
        return new Mistake(
                "The regular expression is malformed: " + Texts.printable(reason) + ".",
                regex,
                position,
                "Mend it, or put a backslash before a character that is meant literally.");
    }

    /** Whether there is a {@code |} outside all groups. */
    public boolean hasAlternatives() {
        return new RegexSource(withoutNames()).hasAlternatives();
    }

    /** Whether matching spends from a {@link StepBudget}. */
    public boolean backtracks() {
        return linear == null;
    }

    /** Equal for expressions that differ only in the names of their groups. */
    public String withoutNames() {
        return backtracking.pattern();
    }

    public List<NamedGroup> namedGroups() {
        return namedGroups;
    }

    /** For RE2/J and without anchors, to stand inside a larger expression. Null if it {@link #backtracks()}. */
    @Nullable
    String embeddable() {
        // In the text for RE2/J, \A and \z are always anchors, so a plain replacement is safe.
        return linear == null ? null : linear.pattern().replace("\\A", "(?:)").replace("\\z", "(?:)");
    }

    int groupCount() {
        return backtracking.matcher("").groupCount();
    }

    boolean matches(String text, StepBudget budget) {
        return groups(text, budget) != null;
    }

    /** The text of each group by its number, or null if there is no match. */
    public @Nullable IntFunction<@Nullable String> groups(String text, StepBudget budget) {
        if (linear != null) {
            com.google.re2j.Matcher matcher = linear.matcher(text);
            return matcher.matches() ? matcher::group : null;
        }
        Matcher matcher = backtracking.matcher(budget.meter(text));
        try {
            return matcher.matches() ? matcher::group : null;
        } catch (StackOverflowError ex) {
            // The engine recurses for each round of a repeated group.
            throw budget.exhaust();
        }
    }
}
