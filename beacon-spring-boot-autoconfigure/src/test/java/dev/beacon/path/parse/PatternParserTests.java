package dev.beacon.path.parse;

import static dev.beacon.path.Patterns.marked;
import static dev.beacon.path.Patterns.mistakeOf;
import static dev.beacon.path.Patterns.parse;
import static dev.beacon.path.Patterns.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.beacon.path.Parameter;
import dev.beacon.path.Parameter.Place;
import dev.beacon.path.PathForm;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.Segment;
import dev.beacon.support.Mistake;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternParserTests {

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /  /
            /a/  /a/
            /files/:name.:ext  /files/{name}.{ext}
            /{first-name}/:名前/:नाम  /{first-name}/{名前}/{नाम}
            /y/{year:\\d{4}}/{brace:[^}]+}  /y/{year}/{brace}
            /a(/:b(/:c))  /a/{b}/{c} /a/{b} /a
            (/:a)/x(.:b)  /{a}/x.{b} /{a}/x /x.{b} /x
            (/:locale)  /{locale} /
            /(:locale)/about  /{locale}/about /about
            /list/{page?:int}  /list/{page} /list
            /report.{format?}  /report.{format} /report
            /v{n?}/x  /v{n}/x /v/x
            /a/*rest  /a/{rest}
            /a/{*rest}/b  /a/{rest}/b
            /a/*  /a/**
            /things\\:get/12:30/a%2Fb%3F  /things:get/12:30/a%2Fb%3F
            """)
    void spellsOutForms(String path, String templates) {
        assertThat(parse(path).forms()).extracting(PathForm::template).containsExactly(templates.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /a/v:n/{i:int}/:p/{s:segment}/*w  [LITERAL, MIXED, CONSTRAINED, PLAIN, PLAIN, WILDCARD]
            ~/admin/v1\\.0/(?<id>\\d+)  [LITERAL, LITERAL, REGEX]
            /:v~/a/b+  [PLAIN, LITERAL, REGEX]
            ~^/a/b$  [LITERAL, LITERAL, REGEX]
            ~/a/?b  [REGEX]
            ~/a/b|/c  [REGEX]
            ~(?i)/a/b  [REGEX]
            """)
    void givesEachSegmentItsKind(String path, String kinds) {
        assertThat(parse(path).forms().get(0).segments().stream()
                        .map(Segment::type)
                        .toList())
                .hasToString(kinds);
    }

    @Test
    void decodesAndComposesDeclaredText() {
        assertThat(parse("/cre\u0300me/a%20b").forms().get(0).segments())
                .extracting(Segment::text)
                .containsExactly("crème", "a b");
    }

    @Test
    void leavesTheTextOfARegexPathAsItIs() {
        assertThat(parse("~/\u212B/(?<x>.+)").forms().get(0).segments().get(0).text())
                .isEqualTo("\u212B");
    }

    @Test
    void listsParametersInOrder() {
        RoutePattern pattern = parse(
                ":account.example.com /{id:int}(/:tab)/*rest",
                Map.of("id", where("alpha"), "tab", where("alpha", "home")),
                Map.of("format", "html"));
        assertThat(pattern.parameters())
                .extracting(
                        Parameter::name,
                        parameter -> String.valueOf(parameter.constraint()),
                        Parameter::defaultValue,
                        Parameter::optional,
                        Parameter::wildcard,
                        Parameter::place)
                .containsExactly(
                        tuple("account", "null", null, false, false, Place.DOMAIN),
                        tuple("id", "int", null, false, false, Place.PATH),
                        tuple("tab", "alpha", "home", true, false, Place.PATH),
                        tuple("rest", "null", null, false, true, Place.PATH),
                        tuple("format", "null", "html", true, false, Place.NONE));
        assertThat(pattern.forms().get(1).parameterNames()).containsExactly("id", "rest");
    }

    @Test
    void anInlineConstraintIsNotSoftenedByTheDefaultOfOneThatItBeats() {
        Parameter id = parse("/{id:int}", Map.of("id", where("alpha", "x")), Map.of())
                .parameters()
                .get(0);
        assertThat(id.defaultReplacesInvalid()).isFalse();
        assertThat(id.defaultValue()).isNull();
    }

    @Test
    void namedGroupsAreParameters() {
        assertThat(parse("~/(?<user_id>\\d+)(/(?P<tab>\\w+))?(?<end>x)?").parameters())
                .extracting(Parameter::name, Parameter::optional)
                .containsExactly(tuple("user_id", false), tuple("tab", true), tuple("end", true));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", quoteCharacter = '"', textBlock = """
            /user▸(/:id  This optional part is never closed. Add the ')', or write '\\(' for a literal parenthesis.
            /user▸)  This ')' closes nothing.
            /user▸()  This optional part is empty.
            /user/▸{id  This '{' is never closed.
            /user/▸{id:\\d{2}  This '{' is never closed.
            /user/id▸}  This '}' closes nothing.
            /user/{▸1st}  A parameter's name must start with a letter or '_'.
            /user/{id▸=1}  A parameter's name cannot hold '='.
            /c/{x:▸[}  The regular expression is malformed: Unclosed character class.
            /c/{x:▸itn}  There is no type named 'itn'.
            /c/{x:▸.*}  A constraint cannot make a parameter span segments
            /users/:id/posts/▸:id  The parameter 'id' is used twice. Give one of them another name.
            /:id~/▸(?<id>.+)  The parameter 'id' is used twice.
            /files/*from/to/▸*to  A path can have only one wildcard
            /files/▸*/raw  A wildcard without a name must end the path.
            /files/▸*.html  A wildcard must fill its segment.
            /files/▸*path(.:format)  A wildcard must fill its segment.
            /▸*all~/x  A regex path cannot follow a wildcard.
            /(users▸|people)  '|' belongs to a regular expression, but this is a plain path. Start the path with '~'
            /users/▸\\d+  '\\d' belongs to a regular expression
            /users/▸[0-9]+  '[' belongs to a regular expression
            /users/▸(?<id>.+)  '(?' belongs to a regular expression
            /search▸?q=:term  A path cannot hold a query: routes are chosen without it.
            /user/:id▸?  A '?' here does not make the parameter optional. Write '/{id?}' or '(/:id)'.
            /a/▸/b  The path has an empty segment, which no request can match. Remove one of the slashes.
            /a/▸../b  A request with the segment '..' matches no route.
            /a/▸%2e  A request with the segment '.' matches no route.
            /100▸%  A percent-escape here is broken, or is not UTF-8.
            /▸%FF  A percent-escape here is broken, or is not UTF-8.
            ▸~users  A regex path must match the slash that a path starts with.
            /a~/b/[z-▸a]  The regular expression is malformed: Illegal character range.
            (/a)(/b)(/c)(/d)(/e)(/f)(/g)(/h)▸(/i)  The optional parts give this path more than 256 forms.
            """)
    void refusesPaths(String marked, String message) {
        Mistake mistake = mistakeOf(() -> parse(marked.replace("▸", "")));
        assertThat(mistake.getMessage()).startsWith(message);
        assertThat(marked(mistake)).isEqualTo(marked);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", quoteCharacter = '"', textBlock = """
            ▸  The domain is empty.
            ▸https://example.com  A domain has no scheme. Write only the host and perhaps a port
            example.com▸/api  A domain cannot hold '/'.
            example.▸.com  The domain has an empty label.
            api.▸*.com  A '*' can only be the whole first label of a domain.
            ▸*api.com  A '*' can only be the whole first label of a domain.
            example.com▸:0  A port is a number from 1 to 65535
            example.com▸:65536  A port is a number from 1 to 65535
            ▸{*all}.com  A parameter of a domain takes exactly one label.
            :a.▸:a.com  The parameter 'a' is used twice
            ▸bü-:a.com  A label with a parameter can hold only ASCII
            ▸straße.de  The label 'straße' has no certain punycode form.
            """)
    void refusesDomains(String marked, String message) {
        Mistake mistake = mistakeOf(() -> parse(marked.replace("▸", "") + " /"));
        assertThat(mistake.getMessage()).startsWith(message);
        assertThat(marked(mistake)).isEqualTo(marked);
    }

    @Test
    void refusesANameThatTheDomainHas() {
        assertThat(mistakeOf(() -> parse(":id.example.com /:id")))
                .hasMessageStartingWith("The parameter 'id' is used twice, first in the domain.");
    }

    @Test
    void refusesADefaultThatFailsItsConstraint() {
        Mistake mistake = mistakeOf(() -> parse("/list(/:page)", Map.of("page", where("int")), Map.of("page", "one")));
        assertThat(mistake.problem()).isEqualTo("The default 'one' of 'page' fails its own constraint 'int'.");
        assertThat(marked(mistake)).isEqualTo("/list(/▸:page)");
    }

    @Test
    void refusesWhatWouldOverflowTheStack() {
        assertThat(mistakeOf(() -> parse("/a".repeat(9_000)))).hasMessageContaining("more than 256 segments");
        assertThat(mistakeOf(() -> parse("(/a".repeat(9_000)))).hasMessageContaining("more than 256 forms");
    }
}
