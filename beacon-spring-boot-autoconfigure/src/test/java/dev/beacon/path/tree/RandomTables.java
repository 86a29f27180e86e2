package dev.beacon.path.tree;

import dev.beacon.path.PathText;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.path.parse.ParameterRule;
import dev.beacon.path.parse.PatternParser;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/**
 * Routes and requests from so few letters that they often meet. A parameter's name tells its rule: {@code p} has none,
 * {@code d} has a default, and {@code r} a default that also replaces whatever is not a number.
 */
final class RandomTables {

    static final String DEFAULT = "9";

    static final Map<String, String> TYPES =
            Map.of("digit", "[0-9]+", "hex", "[0-9a]+", "word", "a|b|ab", "lazy", ".+?", "notA", "(?!a).+");

    /** In the texts, an absent domain or regex is empty. */
    record Route(Set<String> methods, String domain, String path, String regex) {

        RoutePattern parse(PatternParser parser, Constraints constraints) {
            PathText text = PathText.ROOT.join(path);
            return parser.parse(
                    domain.isEmpty() ? null : domain,
                    regex.isEmpty() ? text : text.join("~" + regex),
                    name -> switch (name.charAt(0)) {
                        case 'd' -> new ParameterRule(null, DEFAULT, false);
                        case 'r' -> new ParameterRule(constraints.parse("number"), DEFAULT, true);
                        default -> ParameterRule.NONE;
                    },
                    Map.of());
        }
    }

    record Request(String method, String host, int port, String path) {}

    private RandomTables() {}

    static Constraints constraints() {
        Constraints constraints = new Constraints();
        TYPES.forEach(constraints::defineType);
        return constraints;
    }

    static Arbitrary<Route> routes() {
        Arbitrary<Set<String>> methods = Arbitraries.of(List.of(
                Set.of(), Set.of("GET"), Set.of("GET", "POST"), Set.of("POST"), Set.of("HEAD"), Set.of("LOCK", "GET")));
        Arbitrary<String> domains = Arbitraries.oneOf(
                Arbitraries.just(""),
                words(" a.test a.test:81 {p#}.test {p#:digit}.test a{p#}.test {p#}.{p#} *.test *.a.test *.test:81"
                        + " *.{d#}.test *"));
        Arbitrary<String> parts = Arbitraries.oneOf(
                words("/a /b /1 /a.b /{p#} /{p#}"),
                words("/{p#:digit} /{p#:hex} /{p#:word} /{p#:notA} /{r#} /{p#}.{p#} /{p#}.b /a{p#} /{p#}b /1{d#}"
                        + " /{p#:digit}.{p#} /{p#:word}{p#:hex} /{p#:lazy}.{r#} /{p#:notA}.{p#:word} /{p#}{p#}"),
                words("(/a) (/{p#}) (/{d#:digit}) (/{r#}) (/{d#}(/{p#})) /a(.{p#}) /{p#}(.{d#:hex})"
                        + " /{*p#} /{*p#} /{*p#:hex} (/{*p#})"));
        Arbitrary<String> paths = parts.list()
                .ofMaxSize(3)
                .map(list -> String.join("", list))
                .filter(path -> path.indexOf('*') == path.lastIndexOf('*'));
        Arbitrary<String> endings = Arbitraries.oneOf(
                Arbitraries.just(""),
                Arbitraries.just(""),
                words("/ / / /(?<p#>.+) /a/(?<p#>[ab1]+) /(a|1)(/(?<p#>b))? /a /(?<p#>.*)/ (/b)*"));
        return Combinators.combine(methods, domains, paths, endings).as(RandomTables::route);
    }

    /** Routes in different branches of the tree that are often equally specific, so that the last rules decide. */
    static Arbitrary<Route> rivals() {
        Arbitrary<String> paths = words("/{p#:digit} /{p#:hex} /{p#:notA} /{p#:lazy} /{p#:word} /1{p#} /{p#}1 /{p#}")
                .list()
                .ofMinSize(1)
                .ofMaxSize(2)
                .map(list -> String.join("", list));
        return Combinators.combine(
                        Arbitraries.of(List.of(Set.of("GET"), Set.of("HEAD"), Set.of("POST"), Set.<String>of())),
                        words("   {p#:hex}.test {p#:lazy}.test"),
                        paths,
                        Arbitraries.just(""))
                .as(RandomTables::route);
    }

    private static Route route(Set<String> methods, String domain, String path, String ending) {
        boolean regex = ending.length() > 1 && !path.contains("*");
        int[] count = {0};
        String[] texts = Pattern.compile("#")
                .matcher(domain + " " + path + (ending.equals("/") ? "/ " : " ") + (regex ? ending : ""))
                .replaceAll(mark -> String.valueOf(count[0]++))
                .split(" ", -1);
        return new Route(methods, texts[0], texts[1], texts[2]);
    }

    static Arbitrary<Request> requests() {
        Arbitrary<String> segments =
                Arbitraries.oneOf(words("a b 1"), words("a b 1 a.b"), words("ab a1 1b 1.a 1.a.b b.b 11"));
        Arbitrary<String> paths = Combinators.combine(
                        segments.list().ofMaxSize(4),
                        Arbitraries.oneOf(Arbitraries.just(""), words("       / / / / / /%61 /a;x /a%2Fb /.. //")))
                .as((list, end) -> list.isEmpty() ? end.isEmpty() ? "/" : end : "/" + String.join("/", list) + end);
        return Combinators.combine(
                        words("GET GET HEAD POST LOCK OPTIONS"),
                        words("a.test A.Test. 1.test ab.test b.a.test test a.other"),
                        Arbitraries.of(80, 81),
                        paths)
                .as(Request::new);
    }

    private static Arbitrary<String> words(String text) {
        List<String> words = List.of(text.split(" ", -1));
        return Arbitraries.integers()
                .between(0, words.size() - 1)
                .withDistribution(RandomDistribution.uniform())
                .map(words::get);
    }
}
