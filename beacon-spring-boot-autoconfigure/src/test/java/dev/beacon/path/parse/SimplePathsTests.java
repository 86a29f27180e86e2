package dev.beacon.path.parse;

import static dev.beacon.path.Patterns.marked;
import static dev.beacon.path.Patterns.mistakeOf;
import static dev.beacon.path.Patterns.path;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.path.PathForm;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.support.Mistake;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The parser's short cut must read a path just as its general way does. */
class SimplePathsTests {

    private final Constraints constraints = new Constraints();

    /** One for all tries, so that they meet the segments that it remembers. */
    private final PatternParser parser = new PatternParser(constraints);

    @Provide
    Arbitrary<String> paths() {
        return Arbitraries.of(
                        "users",
                        "a%2Fb",
                        "cre\u0300me",
                        "v1.0",
                        "\\:x",
                        ":a",
                        "{b}",
                        "{c:int}",
                        "{d:[^/]+}",
                        ":ruled",
                        ":e.json",
                        "*rest",
                        "..",
                        "%2e",
                        "{host}")
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .map(segments -> "/" + String.join("/", segments));
    }

    @Property(tries = 2000)
    void aPathReadsTheSameAsTheFormOfALongerOne(@ForAll("paths") String text, @ForAll boolean onDomain) {
        String domain = onDomain ? ":host.example.com" : null;

        assertThat(shortestForm(domain, text)).isEqualTo(shortestForm(domain, text + "(/more)"));
    }

    @Example
    void aMistakePointsAtItsOwnPlaceInASegmentThatWasSeenBefore() {
        parse(null, "/:id");

        assertThat(marked(mistakeOf(() -> parse(null, "/users/:id/posts/:id")))).isEqualTo("/users/:id/posts/▸:id");
    }

    private Object shortestForm(String domain, String text) {
        try {
            RoutePattern pattern = parse(domain, text);
            PathForm form = pattern.forms().get(pattern.forms().size() - 1);
            return List.of(form.segments(), form.template(), form.rank(), pattern.parameters());
        } catch (Mistake mistake) {
            return List.of(mistake.problem(), mistake.position());
        }
    }

    private RoutePattern parse(String domain, String text) {
        ParameterRule ruled = new ParameterRule(constraints.parse("alpha"), "x", false);
        return parser.parse(
                domain, path(text), name -> name.equals("ruled") ? ruled : ParameterRule.NONE, Map.of("extra", "1"));
    }
}
