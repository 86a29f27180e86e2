package dev.beacon.path.constraint;

import static dev.beacon.path.Patterns.marked;
import static dev.beacon.path.Patterns.mistakeOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.support.Mistake;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstraintsTests {

    private final Constraints constraints = new Constraints();

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            int  -7 0  - +1 1.0 ٣
            number  007  -1 1a
            ints  1 1,-2,30  1, ,1 1,,2
            alpha  aZ  é a1
            alnum  aZ9  a_ a-
            slug  a hello-2  -a a- a--b A
            uuid  123E4567-e89b-12d3-a456-426614174000  123e4567-e89b-12d3-a456-42661417400g 123e4567ae89b-12d3-a456-426614174000
            \\d{2,3}  12 123  1 1234 abc12
            ^a$|^b$  a b  ab
            en|fr  en fr  french enfr
            /[a-z]+/i  AbC  a1
            ~\\d+~  12  ~12~
            /int/  int  1
            //\\Qa/z/  /a/z  a
            (itn)  itn  int
            /int./  into  1
            ant.  ants  1
            alpha.*  alphabet  a
            alpha|beta  alpha beta  a
            ^int|uuid$  int uuid  1
            (?i)[a-f]{2}  aF  ag
            /[é\\x{100}-\\x{ffff}]+/i  Éω  e
            [^x]{2}  é🍰  éx 🍰
            .+\\.txt  a/b.txt  .txt
            (?<the_name>a)+  aa  b
            [[:alpha:]]+  ab  : 1
            (?!new$)[[:alpha:]]+  news  new :
            (\\w)\\1  aa  ab
            (?<first_one>\\w)\\k<first_one>  aa  ab
            [a-z&&[^b]]+  ac  b &
            \\p{IsGreek}+  αβ  ab
            a\\$  a$  a
            \\Qa.(\\E+  a.((  ab(
            """)
    void matchesWholeValues(String text, String accepted, String refused) {
        Constraint constraint = constraints.parse(text);
        assertThat(constraint.text()).isEqualTo(text);
        for (Constraint each : new Constraint[] {constraint, constraints.parse(constraint.regex())}) {
            assertThat(accepted.split(" ")).allMatch(each::matches);
            assertThat(refused.split(" ")).noneMatch(each::matches);
        }
    }

    @Test
    void aLineBreakIsACharacterLikeAnyOther() {
        assertThat(constraints.parse("^\\d+$").matches("1\n")).isFalse();
        assertThat(constraints.parse("(?=\\d+$).+").matches("1\n")).isFalse();
        assertThat(constraints.parse("a.b").matches("a\nb")).isTrue();
        assertThat(constraints.parse("segment").matches("\n")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"int", "ints", "slug", "[a-f\\d]{1,3}", "\\w{2,}", "[^-]*", "\\D{2}", "(?:a|a1|-)"})
    void directScansAgreeWithTheirExpressions(String text) {
        Constraint constraint = constraints.parse(text);
        Pattern reference = Pattern.compile(constraint.regex());
        Random random = new Random(1);
        for (int i = 0; i < 2_000; i++) {
            StringBuilder value = new StringBuilder();
            random.ints(random.nextInt(6), 0, 8).forEach(pick -> value.append("a1-,9zAé".charAt(pick)));
            assertThat(constraint.matches(value.toString()))
                    .as("%s", value)
                    .isEqualTo(reference.matcher(value).matches());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", quoteCharacter = '"', textBlock = """
            ▸itn  There is no type named 'itn'. Did you mean 'int'? To accept only that very word, write '(itn)'.
            ▸integer  There is no type named 'integer'. Did you mean 'int'?
            ▸UUID  There is no type named 'UUID'. Did you mean 'uuid'?
            ▸int.  There is no type named 'int.'. Did you mean 'int'? To use it as a regular expression, write '(int.)'.
            ▸ｉｎｔ  There is no type named 'ｉｎｔ'. Did you mean 'int'?
            ▸<slug>  There is no type named '<slug>'. Did you mean 'slug'?
            ▸:alpha+  There is no type named ':alpha+'. Did you mean 'alpha'?
            ▸“int”  There is no type named '“int”'. Did you mean 'int'?
            int▸|uuid  Types cannot be joined with '|'. Declare a route for each type.
            int▸?  A '?' after a type does not make the parameter optional. Put it after the name, as in '{id?:int}'.
            ▸.*  A constraint cannot make a parameter span segments, as '.*' does in other routers. Write the parameter as a wildcard, such as '*path'
            /^(▸.*)$/i  A constraint cannot make a parameter span segments
            /a/▸g  A regular expression has no flag 'g'.
            /^[z-▸a]/i  The regular expression is malformed: Illegal character range.
            (?<n>a)▸\\k<m>  No group before this back-reference is named 'm'.
            ((a{50}){40})▸{50}  The regular expression is too large once its repeats are written out.
            a▸{99999999999}  The regular expression is too large
            """)
    void refuses(String marked, String message) {
        Mistake mistake = mistakeOf(() -> constraints.parse(marked.replace("▸", "")));
        assertThat(mistake.getMessage()).startsWith(message);
        assertThat(marked(mistake)).isEqualTo(marked);
    }

    @Test
    void refusesEmptyAndDeeplyNestedExpressions() {
        assertThat(mistakeOf(() -> constraints.parse("^$"))).hasMessageStartingWith("The constraint '^$' is empty.");
        assertThat(mistakeOf(() -> constraints.parse("(".repeat(9_000) + "a" + ")".repeat(9_000))))
                .hasMessageStartingWith("The regular expression nests more than 50 groups.");
    }

    @Test
    void typesCanBeAddedButNotChanged() {
        constraints.defineType("year", "\\d{4}");
        constraints.defineType("year", "/\\d{4}/");
        constraints.defineType("id", "int");
        assertThat(constraints.parse("year").regex()).isEqualTo("\\d{4}");
        assertThat(constraints.parse("id").matches("-1")).isTrue();
        assertThat(mistakeOf(() -> constraints.parse("yaer"))).hasMessageContaining("Did you mean 'year'?");
        assertThat(mistakeOf(() -> constraints.defineType("year", "\\d+")))
                .hasMessage("The type 'year' is already defined as '\\d{4}'. Give the new type another name.");
        assertThat(mistakeOf(() -> constraints.defineType("int", "\\d+"))).hasMessageContaining("already built in");
        assertThat(mistakeOf(() -> constraints.defineType("a+", "b"))).hasMessageContaining("cannot be the name");
    }
}
