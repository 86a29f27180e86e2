package dev.beacon.path.constraint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whichever engine runs a constraint, it accepts what {@code java.util.regex} accepts. */
@Tag("slow")
class JavaRegexAgreementTests {

    private static final List<String> PIECES = words("""
            a A b k i s 1 é É ω 🍰 - _ . ] } \\. \\- \\\\ \\d \\D \\w \\W \\s \\S \\h \\H \\v \\V \\t \\b \\B \\R \\x41 \\x{e9}
            \\u00e9 \\uD83C\\uDF70 \\0141 \\cK \\e \\Qa.\\E \\pL \\p{L} \\P{L} \\p{Lu} \\p{Alpha} \\p{IsGreek} \\p{So} \\p{javaLowerCase}
            [a-z] [^a-z] [Aa] [a-z0-9_-] [\\w-] [\\d.] [^/] [a-z[0-9]] [^a[0-9]] [a-z&&[^b]] [\\w&&\\D] []a] [\\s\\S] [^\\s\\S]
            [é-ω] [\\p{L}\\d] [^\\p{Ll}] [a-] [\\d-a] [\\Q]\\E] [🍰a] (?i) (?-i) (?U) (?-s) (?-u)""");
    private static final List<String> OPENINGS = words("( ( (?: (?: (?i: (?U: (?-i: (?= (?! (?>");
    private static final List<String> REPEATS = words("* + ? *? +? ?? {2} {01} {1,2} {2,} ++");

    /** Among them the Kelvin sign, a dotless i, a long s, and two letters that are newer than Unicode 6. */
    private static final int[] CHARACTERS =
            "aaAAbkKiIs11-_.]}\\ \t\n\r\u000B\u00A0éÉωΩ\u212A\u0131\u017F\u1C80\u9FCF٣🍰𐐀"
                    .codePoints()
                    .toArray();

    private final Constraints constraints = new Constraints();

    @Test
    void randomExpressionsAgreeOnRandomValues() {
        Random random = new Random(15);
        int accepted = 0;
        for (int i = 0; i < 1_500; i++) {
            String regex = "(?:" + expression(random, 2) + ")";
            Pattern reference;
            try {
                reference = Pattern.compile(regex, Pattern.DOTALL | Pattern.UNICODE_CASE);
            } catch (PatternSyntaxException malformed) {
                continue;
            }
            Constraint constraint = constraints.parse(regex);
            for (int j = 0; j < 100; j++) {
                StringBuilder value = new StringBuilder();
                random.ints(random.nextInt(4), 0, CHARACTERS.length)
                        .forEach(pick -> value.appendCodePoint(CHARACTERS[pick]));
                boolean expected = reference.matcher(value).matches();
                accepted += expected ? 1 : 0;
                if (constraint.matches(value.toString()) != expected) {
                    throw new AssertionError("%s should give %s for '%s'".formatted(regex, expected, value));
                }
            }
        }
        assertThat(accepted).isGreaterThan(7_000);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            [a-z[0-9]]+  a1  a]
            (?U)\\w+  café  a-b
            \\p{L}+  \u9FCF  1
            A.|[Aa]  a  ab
            /\\w+/U  cafe  café
            \\p{Greek}\\p{^Greek}\\p{Any}  ωa1  aω1
            [^[]+  a]  a[
            a{,2}  a{,2}  aa
            """)
    void acceptsAndRefuses(String text, String accepted, String refused) {
        assertThat(constraints.parse(text).matches(accepted)).isTrue();
        assertThat(constraints.parse(text).matches(refused)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"([a-z[0-9]]+)+-", "(?U)(\\w+)+-", "(\\p{L}|\\d)*-", "(?i)(\\p{IsLatin}+)*-"})
    void theseStayLinearOnAHostileValue(String text) {
        Constraint constraint = constraints.parse(text);
        assertThat(constraint.backtracks()).isFalse();
        assertThat(constraint.matches("a".repeat(8_000) + "-")).isTrue();
        assertThat(constraint.matches("a".repeat(8_000) + "!")).isFalse();
    }

    @Test
    void phpsFlagUSwapsGreedyAndLazyRepeats() {
        assertThat(constraints.parse("/(?:[+*]+\\+?){1,2}?a++/U").regex()).isEqualTo("(?:[+*]+?\\+??){1,2}a++");
    }

    private static String expression(Random random, int depth) {
        StringBuilder regex = new StringBuilder();
        for (int pieces = 1 + random.nextInt(3); pieces > 0; pieces--) {
            boolean group = depth > 0 && random.nextInt(5) == 0;
            regex.append(group ? pick(random, OPENINGS) + expression(random, depth - 1) + ")" : pick(random, PIECES));
            regex.append(random.nextInt(3) == 0 ? pick(random, REPEATS) : "");
            regex.append(random.nextInt(4) == 0 ? "|" : "");
        }
        return regex.toString();
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> words(String text) {
        return List.of(text.split("\\s+"));
    }
}
