package dev.beacon.serve.handler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A mounted controller answers each request as its twin does, which Spring serves. */
class MountTests {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Stays.class, Moved.class, Prefixed.class, Bare.class, Prefixes.class)
                .properties("shop.path=configured", "logging.level.org.springframework.web=error")
                .routes(router -> router.group("/mounts", scope -> scope.mount(Moved.class))
                        .group("/more", scope -> scope.mount(Prefixed.class))
                        .group("/bare", scope -> scope.mount(Bare.class)))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /one                |                                | 200 | {}
            GET /two                |                                | 200 | {}
            GET /configured         |                                | 200 | {}
            GET /composed           |                                | 200 | composed
            GET /exchange           |                                | 200 | exchange
            GET /slash/             |                                | 200 | {}
            GET /year/2026          |                                | 200 | {year=2026}
            GET /year/26            |                                | 404 |
            GET /word/int           |                                | 200 | {word=int}
            GET /word/7             |                                | 404 |
            GET /any/a.b            |                                | 200 | {name=a.b}
            GET /mixed/a-1.txt      |                                | 200 | {name=a, version=1}
            GET /mixed/-1.txt       |                                | 200 | {name=, version=1}
            GET /star/a/end         |                                | 200 | {}
            GET /star/a/b/end       |                                | 404 |
            GET /glob/a.png         |                                | 200 | {}
            GET /glob/.png          |                                | 200 | {}
            GET /t-st/test          |                                | 200 | {}
            GET /t-st/tst           |                                | 404 |
            GET /all                |                                | 200 | {}
            GET /all/a/b            |                                | 200 | {}
            GET /rest               |                                | 200 | {rest=}
            GET /rest/a/b           |                                | 200 | {rest=/a/b}
            GET /rest/a/b/          |                                | 200 | {rest=/a/b/}
            GET /rest/              |                                | 200 | {rest=/}
            GET /things:batch(1)~   |                                | 200 | {}
            GET /100%2525           |                                | 200 | {}
            GET /matrix/car;colour=red |                             | 200 | car red
            GET /query?q=x          |                                | 200 | x
            GET /verb               |                                | 200 | get
            PUT /verb               |                                | 200 | any
            OPTIONS /verb           |                                | 200 |
            POST /consumes          | Content-Type: application/json | 200 | {}
            POST /consumes          | Content-Type: text/plain       | 415 |
            POST /consumes          | Content-Type: nonsense         | 415 |
            POST /optional-body     |                                | 200 | null
            GET /produces           |                                | 200 | <p>
            GET /produces           | Accept: text/csv               | 200 | <p>
            GET /produces           | Accept: application/json       | 406 |
            GET /params?mode=full   |                                | 200 | params
            GET /params             |                                | 400 |
            GET /headers            | X-Key: 1                       | 200 | headers
            GET /headers            |                                | 404 |
            """)
    void answersAsUnderSpring(String line, String header, int status, String body) {
        String[] parts = line.split(" ", 2);
        String sent = parts[1].equals("/consumes") ? "{}" : null;
        String[] headers = Stream.ofNullable(header).toArray(String[]::new);
        Response spring = app.send(parts[0], "/spring/shop" + parts[1], sent, headers);
        Response mounted = app.send(parts[0], "/mounts/shop" + parts[1], sent, headers);
        assertThat(List.of(spring.status(), mounted.status())).containsOnly(status);
        if (body != null) {
            assertThat(List.of(spring.body(), mounted.body())).containsOnly(body);
        }
        assertThat(mounted.header("Content-Type")).isEqualTo(spring.header("Content-Type"));
        assertThat(mounted.header("Accept")).isEqualTo(spring.header("Accept"));
    }

    @Test
    void neverCallsAMethodForOptionsUnlessItSaysSo() {
        Response response = app.send("OPTIONS", "/mounts/shop/verb", null);
        assertThat(response.body()).isEmpty();
        assertThat(response.header("Allow")).contains("GET", "PUT", "OPTIONS");
    }

    @Test
    void leavesNothingAtTheOldUrls() {
        assertThat(app.get("/shop/one").status()).isEqualTo(404);
    }

    @Test
    void keepsTheApplicationsPathPrefix() {
        assertThat(app.get("/more/api/prefixed").body()).isEqualTo("prefixed");
    }

    @Test
    void mountsAnEmptyMappingAtTheScopesRoot() {
        assertThat(app.get("/bare").body()).isEqualTo("bare");
    }

    @Test
    void namesARouteAfterItsMapping() {
        assertThat(app.router().url("composed")).isEqualTo("/mounts/shop/composed");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @RequestMapping(path = "/composed", method = RequestMethod.GET, name = "composed")
    @interface Composed {}

    abstract static class Mappings {

        @GetMapping({
            "/one",
            "two",
            "/${shop.path}",
            "/slash/",
            "/year/{year:\\d{4}}",
            "/word/{word:int}",
            "/any/{name:.*}",
            "/mixed/{name}-{version:\\d+}.txt",
            "/star/*/end",
            "/glob/*.png",
            "/t-st/t?st",
            "/all/**",
            "/rest/{*rest}",
            "/things:batch(1)~",
            "/100%25"
        })
        String variables(@PathVariable Map<String, String> variables) {
            return new TreeMap<>(variables).toString();
        }

        @Composed
        String composed() {
            return "composed";
        }

        @GetMapping("/matrix/{thing}")
        String matrix(@PathVariable String thing, @MatrixVariable String colour) {
            return thing + " " + colour;
        }

        @GetMapping("/query")
        String query(String q) {
            return q;
        }

        @RequestMapping("/verb")
        String any() {
            return "any";
        }

        @GetMapping("/verb")
        String get() {
            return "get";
        }

        @PostMapping(path = "/consumes", consumes = "application/json")
        String consumes(@RequestBody String body) {
            return body;
        }

        @PostMapping(path = "/optional-body", consumes = "application/json")
        String optionalBody(@RequestBody(required = false) String body) {
            return String.valueOf(body);
        }

        @GetMapping(
                path = "/produces",
                produces = {"text/html", "text/csv"})
        String produces() {
            return "<p>";
        }

        @GetMapping(path = "/params", params = "mode=full")
        String params() {
            return "params";
        }

        @GetMapping(path = "/headers", headers = "X-Key")
        String headers() {
            return "headers";
        }

        @HttpExchange(url = "/exchange", method = "GET")
        String exchange() {
            return "exchange";
        }
    }

    @RestController
    @RequestMapping("/spring/shop")
    static class Stays extends Mappings {}

    @RestController
    @RequestMapping("/shop")
    static class Moved extends Mappings {}

    @RestController
    static class Prefixed {

        @GetMapping("/prefixed")
        String prefixed() {
            return "prefixed";
        }
    }

    @RestController
    static class Bare {

        @GetMapping
        String bare() {
            return "bare";
        }
    }

    static class Prefixes implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.addPathPrefix("/api", Prefixed.class::equals);
        }
    }
}
