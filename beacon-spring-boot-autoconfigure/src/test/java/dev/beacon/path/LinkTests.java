package dev.beacon.path;

import static dev.beacon.path.Patterns.mistakeOf;
import static dev.beacon.path.Patterns.parse;
import static dev.beacon.path.Patterns.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkTests {

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /  -  /
            /gâteau/c++/  -  /g%C3%A2teau/c++/
            /user/:id  id=a b/c?d#e;f%  /user/a%20b%2Fc%3Fd%23e%3Bf%25
            /user/:id(/:tab)  id=7&tab=  /user/7
            (/:locale)/about  locale=fr  /fr/about
            (/:locale)  -  /
            /index(.html)  -  /index
            /posts/:id(.:format)  id=v1.2&format=xml  /posts/v1.2.xml
            /posts/:id(.{format:json|xml})  id=v1.2  /posts/v1.2
            /things/:id\\:cancel  id=7  /things/7:cancel
            /files/*path  path=a b/c  /files/a%20b/c
            /files/*path  -  /files
            /spa/**  -  /spa
            /v2/*image/tags  image=team/app  /v2/team/app/tags
            """)
    void writesPaths(String route, String values, String path) {
        assertThat(parse(route).fill(values(values))).isEqualTo(new Link(null, -1, path, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", quoteCharacter = '"', textBlock = """
            /user/:id  -  There is no value for 'id'. Give one, or give the parameter a default.
            /user/:name  nmae=x  There is no value for 'name'. Is 'nmae' a misspelling of it?
            /a(/:b(/:c))  c=1  There is no value for 'b'.
            /v2/*image/tags  -  There is no value for 'image'.
            /user/:id  id=  The value '' of 'id' is empty.
            /user/:id  id=..  The value '..' of 'id' would make the segment '..'.
            /user/.:id  id=.  The value '.' of 'id' would make the segment '..'.
            /files/*path  path=a//b  The value 'a//b' of 'path' would make an empty segment.
            /user/{id:int}  id=x  The value 'x' of 'id' fails its constraint 'int'.
            /files/{*path:alpha}  path=a/1  The value '1' of 'path' fails its constraint 'alpha'.
            /u/:name(.:format)  name=john.doe  The value 'john.doe' of 'name' would be read back from '/u/john.doe' as 'john'.
            /:a-:b  a=1&b=2-3  The value '1' of 'a' would be read back from '/1-2-3' as '1-2'.
            /x(/:a)(/:b)  b=1  The value '1' of 'b' would be read back from '/x/1' as nothing.
            :a.example.com /  a=other.test/  The value 'other.test/' of 'a' is not one label of a host name.
            :a.example.com /  a=ü  The value 'ü' of 'a' is not one label of a host name.
            :a-:b.example.com /  a=1&b=2-3  The value '1' of 'a' would be read back from '1-2-3.example.com/' as '1-2'.
            ~/(?<id>\\d+)  id=1  A regex path has no URL
            """)
    void refuses(String route, String values, String message) {
        assertThat(mistakeOf(() -> parse(route).fill(values(values))).getMessage())
                .startsWith(message);
    }

    @Test
    void refusesHalfACharacter() {
        assertThat(mistakeOf(() -> parse("/:a").fill(Map.of("a", "🍰".substring(1)))))
                .hasMessageContaining("half of a Unicode character");
    }

    @Test
    void writesHosts() {
        assertThat(parse(":account.Bücher.example:8443 /").fill(Map.of("account", "Acme")))
                .isEqualTo(new Link("acme.xn--bcher-kva.example", 8443, "/", ""));
        assertThat(parse("*.example.com /a(/b)").fill(Map.of()).host()).isEqualTo("*.example.com");
    }

    @Test
    void otherValuesBecomeTheQuery() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("q r", "a&b=c+d é");
        values.put("id", Optional.of(7));
        values.put("tag", Arrays.asList("x", null, "z"));
        values.put("n", new int[] {1, 2});
        values.put("unit", ChronoUnit.DAYS);
        values.put("none", null);
        values.put("empty", Optional.empty());
        Router router = TestRouter.of(routes -> routes.get("/user/:id", "A::a").withName("user"));
        assertThat(router.url("user", values))
                .isEqualTo("/user/7?q%20r=a%26b%3Dc%2Bd%20%C3%A9&tag=x&tag=z&n=1&n=2&unit=DAYS");
    }

    @Test
    void collectionsFillWildcardsAndLists() {
        assertThat(parse("/*path").fill(Map.of("path", List.of("a/b", "1"))).path())
                .isEqualTo("/a%2Fb/1");
        assertThat(parse("/{ids:ints}").fill(Map.of("ids", List.of("1", "2"))).path())
                .isEqualTo("/1,2");
    }

    @Test
    void defaultsAreWrittenOnlyWhereTheyMustBe() {
        RoutePattern archive = parse("/archive(/:year(/:month))", Map.of(), Map.of("year", "2020", "format", "html"));
        assertThat(archive.fill(Map.of("year", "2020", "format", "html")))
                .isEqualTo(new Link(null, -1, "/archive", ""));
        assertThat(archive.fill(Map.of("month", "05")).path()).isEqualTo("/archive/2020/05");
        assertThat(archive.fill(Map.of("format", "pdf")).query()).isEqualTo("format=pdf");
    }

    @Test
    void refusesAValueThatADefaultWouldReplace() {
        RoutePattern pattern = parse("/:nick", Map.of("nick", where("alpha", "Guest")), Map.of());
        assertThat(mistakeOf(() -> pattern.fill(Map.of("nick", "!")))).hasMessageContaining("fails its constraint");
    }

    private static Map<String, String> values(String text) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String pair : text.equals("-") ? new String[0] : text.split("&", -1)) {
            values.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
        }
        return values;
    }
}
