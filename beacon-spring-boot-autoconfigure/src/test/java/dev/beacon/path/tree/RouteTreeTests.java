package dev.beacon.path.tree;

import static dev.beacon.path.tree.Trees.describe;
import static dev.beacon.path.tree.Trees.get;
import static dev.beacon.path.tree.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.beacon.path.Patterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTreeTests {

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /  ''  {}
            /foo  /f%6Fo;v=1  {}
            /foo  /Foo  NOT_FOUND
            /a%2Fb  /a/b  NOT_FOUND
            /a%2Fb  /a%2fb  {}
            /100%25  /100%  MALFORMED
            /a;b  /a;b  NOT_FOUND
            /:id  /a+b%20c%2541%2F%3B  {id=a+b c%41/;}
            /:id  /%F0%9F%8D%B0é  {id=🍰é}
            /:id  /...  {id=...}
            /:id  /..  MALFORMED
            /:id  /%2e%2E  MALFORMED
            /:id  /.;x  MALFORMED
            /:id  /%C0%AF  MALFORMED
            /:id  /%ED%A0%80  MALFORMED
            /:id  /%+1  MALFORMED
            /:id  x  MALFORMED
            /**  //  MALFORMED
            /**  /a//b  MALFORMED
            /**  /;x/b  MALFORMED
            /:name.:ext  /a.b.txt  {name=a.b, ext=txt}
            /:name.:ext  /.txt  NOT_FOUND
            /:a:b  /x🍰  {a=x, b=🍰}
            /{a:alpha}{b:int}  /kyle12  {a=kyle, b=12}
            /{a:int}.:b  /1.2.3  {a=1, b=2.3}
            /{a:.+?}.:b  /1.2.3  {a=1, b=2.3}
            /{a:^x$|^y$}{b:(1)+}  /y11  {a=y, b=11}
            /{a:(?!x$).+}-:b  /x-y-z  {a=x-y, b=z}
            /{a:(.)\\1}{b:(.)\\1}  /xxyy  {a=xx, b=yy}
            /v{n:\\d*}  /v  {n=}
            /{a:int}.:b  /x.y  CONSTRAINT
            /a(/:b)  /a  {b=null}
            /a/*rest  /a  {rest=[]}
            /a/*rest  /a/b/c/  {rest=[b, c]}
            /a/{*rest:int}  /a/1/x  CONSTRAINT
            /a/*mid/z  /a/z/z/z  {mid=[z, z]}
            /a/*mid/z  /a/z  NOT_FOUND
            /a/*mid/z  /a/b/z/  TRAILING_SLASH /a/b/z
            ~/  /  {}
            /:v~/(?<page>.+)/edit  /1/a/b%20c/edit  {v=1, page=a/b c}
            /:v~/(?<page>.+)  /1%2F2/a  {v=1/2, page=a}
            /:v~/(?<page>.+)  /1/a%2Fb  NOT_FOUND
            /a/  /a  TRAILING_SLASH /a/
            /a  /a;x/  TRAILING_SLASH /a;x
            /a/  /a/;y  MALFORMED
            /:a  //other.test/  MALFORMED
            """)
    void readsPaths(String route, String path, String answer) {
        RouteTree<String> tree = tree(route);
        String expected = answer.startsWith("{") ? route + " " + answer : answer;
        assertThat(get(tree, path)).isEqualTo(expected);
        assertThat(describe(tree.find("GET", "", 80, "/c%20x" + path, 6))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            /u/7.json  /u/7.json /u/:id.json /u/{id:\\d+}.:f /u/:id.:f /u/{id:.{6}} /u/:id /u~/.+ /u/*rest /*all/7.json /*all/:last /*all
            /n/12/edit  /n/{c:[0-9a-f]+}/edit /n/{a:\\d+}/:b /n/:d/edit /:e/12/edit
            /a  /a /a/*rest /:b
            /a/b/c  ~/a/b/.+ /a/:b/c /*all/b/:c /*all/c
            """)
    void theMostSpecificPathWinsInAnyOrder(String path, String bestFirst) {
        List<String> routes = List.of(bestFirst.split(" "));
        for (int first = 0; first < routes.size(); first++) {
            String[] rest = routes.subList(first, routes.size()).toArray(String[]::new);
            Collections.reverse(Arrays.asList(rest));
            assertThat(get(tree(rest), path)).startsWith(routes.get(first) + " ");
            assertThat(tree(rest).findAll("GET", "", 80, path, 0))
                    .extracting(hit -> hit.value())
                    .isEqualTo(routes.subList(first, routes.size()));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            GET  /a/b  GET /a/:x {x=b}
            HEAD  /a/b  GET /a/:x {x=b}
            PUT  /a/b  METHOD [GET, HEAD, OPTIONS, POST]
            OPTIONS  /a/c  METHOD [GET, HEAD, OPTIONS]
            HEAD  /h  HEAD /h {}
            LOCK  /h  /h {}
            PROPFIND  /dav  PROPFIND /dav {}
            LOCK  /dav  METHOD [OPTIONS, PROPFIND]
            GET  /dav/  NOT_FOUND
            """)
    void choosesByMethod(String method, String path, String answer) {
        RouteTree<String> tree = tree("GET /a/:x", "POST /a/b", "/h", "HEAD /h", "PROPFIND /dav");
        assertThat(describe(tree.find(method, "", 80, path, 0))).isEqualTo(answer);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "  ", textBlock = """
            API.Example.com.  80  api.example.com /:any {any=x}
            api.example.com  8443  api.example.com:8443 /x {}
            Acme.example.com  80  :account.example.com /x {account=acme}
            EU-1.example.com  80  {zone:[A-Z]+}-:n.example.com /x {zone=eu, n=1}
            a.b.example.com  80  *.example.com /x {}
            a.b.other.com  80  *.com /x {}
            xn--bcher-kva.example  80  bücher.example /x {}
            Bücher.example  80  bücher.example /x {}
            [::1]  80  [::1] /x {}
            example.org  80  /x {}
            .example.com  80  /x {}
            a/b.example.com  80  /x {}
            api.example.com..  80  /x {}
            ''  80  /x {}
            """)
    void choosesByDomain(String host, int port, String answer) {
        RouteTree<String> tree = tree(
                "/x",
                "*.com /x",
                "*.example.com /x",
                ":account.example.com /x",
                "{zone:[A-Z]+}-:n.example.com /x",
                "api.example.com /:any",
                "api.example.com:8443 /x",
                "bücher.example /x",
                "[::1] /x");
        assertThat(tree.hasDomains()).isTrue();
        assertThat(describe(tree.find("GET", host, port, "/x", 0))).isEqualTo(answer);
        assertThat(describe(tree.find("GET", host, port, "/%78", 0))).isEqualTo(answer);
    }

    @Test
    void equallySpecificBranchesAreDecidedByHeadAndThenByOrder() {
        RouteTree<String> tree = tree("POST /{a:int}", "GET /{b:alnum}", "GET /{c:int}", "HEAD /{d:number}");
        assertThat(get(tree, "/1")).isEqualTo("GET /{b:alnum} {b=1}");
        assertThat(describe(tree.find("HEAD", "", 80, "/1", 0))).isEqualTo("HEAD /{d:number} {d=1}");
    }

    @Test
    void aRedirectComesBeforeAWildcardUnlessSlashesAreStrict() {
        RouteTreeBuilder<String> builder = Trees.builder("/a/*rest", "/a/b", "/c");
        assertThat(get(builder.build(), "/a/b/")).isEqualTo("TRAILING_SLASH /a/b");
        RouteTree<String> strict = builder.strictTrailingSlash(true).build();
        assertThat(get(strict, "/a/b/")).isEqualTo("/a/*rest {rest=[b]}");
        assertThat(get(strict, "/c/")).isEqualTo("NOT_FOUND");
    }

    @Test
    void findsEachOfManyMixedSiblings() {
        for (String form : List.of("/:id.verb%d", "/noun%d-:id")) {
            RouteTreeBuilder<String> builder = Trees.builder("/:a-:b", "/:any");
            IntStream.range(0, 200)
                    .forEach(i -> builder.add(Patterns.parse(form.formatted(i)), MethodSet.ANY, "#" + i));
            RouteTree<String> tree = builder.build();
            for (int i = 0; i < 200; i++) {
                assertThat(get(tree, form.formatted(i).replace(":id", "7"))).isEqualTo("#" + i + " {id=7}");
            }
            assertThat(get(tree, "/1-2")).isEqualTo("/:a-:b {a=1, b=2}");
        }
    }

    @ParameterizedTest
    @CsvSource({"/%25a, /%a", "/%3Ba, /;a", "/%2Fa, //a", "/a%25b, /a%b", "/a%3Bb, /a;b", "/a%2Fb, /a/b"})
    void aDelimiterInALiteralFitsOnlyItsEscape(String route, String raw) {
        RouteTree<String> tree = tree(route);

        assertThat(get(tree, route)).isEqualTo(route + " {}");
        assertThat(get(tree, raw)).isIn("MALFORMED", "NOT_FOUND");
    }

    @Test
    void aHitOfTextAloneHasTheSameUriVariables() {
        Hit<String> hit = (Hit<String>) tree("/:a/:b").find("GET", "", 80, "/1/2", 0);
        List<String> seen = new ArrayList<>();
        hit.parameters().forEach((name, value) -> seen.add(name + value));

        assertThat(hit.uriVariables()).containsExactly(entry("a", "1"), entry("b", "2"));
        assertThat(hit.parameters().entrySet().size()).isEqualTo(2);
        assertThat(seen).containsExactly("a1", "b2");
    }

    @Test
    void oneOfManyMixedSiblingsMayHaveAnEmptyValue() {
        RouteTree<String> tree = tree("/{n:[0-9]*}.a", "/:n.b", "/:n.c", "/:n.d", "/:n.e");

        assertThat(get(tree, "/.a")).isEqualTo("/{n:[0-9]*}.a {n=}");
    }

    @Test
    void aHitIsAnUnmodifiableMap() {
        RouteTree<String> tree = tree("/:a(.:b)/*rest");
        Hit<String> hit = (Hit<String>) tree.find("GET", "", 80, "/1/x/y", 0);
        Map<String, Object> parameters = hit.parameters();
        assertThat(parameters).containsExactly(entry("a", "1"), entry("b", null), entry("rest", List.of("x", "y")));
        assertThat(parameters).containsKey("b").doesNotContainKey("c");
        assertThat(hit.uriVariables()).containsExactly(entry("a", "1"), entry("rest", "x/y"));
        assertThat(hit.form().template()).isEqualTo("/{a}/{rest}");
        assertThatExceptionOfType(UnsupportedOperationException.class).isThrownBy(() -> parameters.put("a", "2"));
        assertThatExceptionOfType(UnsupportedOperationException.class).isThrownBy(parameters::clear);
    }
}
