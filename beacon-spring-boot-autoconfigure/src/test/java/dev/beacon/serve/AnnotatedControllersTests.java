package dev.beacon.serve;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** Routes and annotated controllers in one application. */
class AnnotatedControllersTests {

    @AutoClose
    static final TestApp app = TestApp.with(Pages.class, Functional.class, Notes.class, Memos.class)
            .routes(AnnotatedControllersTests::routes)
            .start();

    static void routes(RouterDsl router) {
        for (String path : List.of(
                "/:page",
                "/p/:slug",
                "/q/new",
                "/n/{id:int}",
                "/r/:name",
                "/files/:name.tar.gz",
                "/tree/:leaf",
                "/deep/*rest",
                "/tie/{word:alnum}",
                "/mixed/v{word:alpha}",
                "/plain/v{n:int}",
                "/one/v:rest",
                "/any/{id:int}",
                "/legacy/:slug",
                "/fn/:name")) {
            router.get(path, request -> "route");
        }
        router.post("/m/x", request -> "route");
        router.head(
                "/m/head", request -> ResponseEntity.ok().header("By", "route").build());
        router.domain("api.example.com", api -> api.get("/p/about", request -> "route"));
        router.group("/moved", moved -> moved.mount(Notes.class).except("stays"));
    }

    @ParameterizedTest
    @CsvSource({
        "/p/about, annotated",
        "/p/%61bout, annotated",
        "/p/about;v=1, annotated",
        "/p/About, route",
        "/p/other, route",
        "/q/new, route",
        "/q/7, annotated",
        "/n/7, route",
        "/n/x, annotated",
        "/r/7, annotated",
        "/r/x, route",
        "/files/a.tar.gz, route",
        "/files/a.zip, annotated",
        "/tree/a, route",
        "/tree/a/b, annotated",
        "/deep, annotated",
        "/deep/a, annotated",
        "/deep/a/b, route",
        "/tie/7, annotated",
        "/tie/x, route",
        "/mixed/v7, annotated",
        "/mixed/vx, route",
        "/plain/v7, route",
        "/plain/vx, annotated",
        "/one/v1, annotated",
        "/one/v12, route",
        "/any/7, route",
        "/any/x, annotated",
        "/legacy/old?v=1, annotated",
        "/legacy/old, route",
        "/fn/taken, functional",
        "/fn/free, route"
    })
    void theMoreSpecificPathWins(String path, String winner) {
        assertThat(app.get(path).body()).isEqualTo(winner);
    }

    @Test
    void aRouteWithADomainWinsATieOnThatDomain() {
        assertThat(app.get("/p/about", "Host: api.example.com").body()).isEqualTo("route");
    }

    @Test
    void eachServesItsOwnMethodOfOnePath() {
        assertThat(app.get("/m/x").body()).isEqualTo("annotated");
        assertThat(app.send("POST", "/m/x", "").body()).isEqualTo("route");
        assertThat(app.send("HEAD", "/m/head", null).header("By")).isEqualTo("route");
        assertThat(app.get("/m/head").body()).isEqualTo("annotated");
    }

    @ParameterizedTest
    @CsvSource({"DELETE, 405", "OPTIONS, 200"})
    void allowListsTheMethodsOfBoth(String method, int status) {
        Response response = app.send(method, "/m/x", null);
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Allow")).isEqualTo("GET, HEAD, OPTIONS, POST");
    }

    @Test
    void aControllerStillRefusesWhatItCannotConsume() {
        assertThat(app.send("POST", "/p/json", "x", "Content-Type: text/plain").status())
                .isEqualTo(415);
    }

    @Test
    void aParameterNeverTakesTheErrorPage() {
        Response missing = app.get("/no/such/page");
        assertThat(missing.status()).isEqualTo(404);
        assertThat(missing.body()).contains("\"error\":\"Not Found\"");
        assertThat(app.get("/error").body()).contains("\"status\":999");
    }

    @Test
    void aMountedMethodLeavesItsOldUrl() {
        assertThat(app.get("/moved/notes/7").body()).isEqualTo("note 7");
        assertThat(app.get("/notes/7").status()).isEqualTo(404);
    }

    @Test
    void whatIsNotMountedStaysWithSpring() {
        assertThat(app.get("/notes/all/stays").body()).isEqualTo("stays");
        assertThat(app.get("/memos/7").body()).isEqualTo("note 7");
    }

    @Test
    void clashesFailTheStart() {
        InvalidRoutesException failure = TestApp.with(Pages.class, Notes.class)
                .routes(router -> {
                    router.get("/q/:other", request -> "");
                    router.any("/r/{n:\\d+}", request -> "");
                    router.get("/mixed/v{id:number}", request -> "");
                    router.get("/any/:file", request -> "");
                    router.get("/spaced/a :word", request -> "");
                    router.get("/secret/:id", to(Notes::show)).withAuth(request -> true);
                    router.get("/open/:id", to(Notes::show));
                    router.get("/cors", to(Unsafe::open));
                })
                .failure();
        assertThat(failure.getMistakes())
                .extracting(RouteMistake::problem)
                .containsExactlyInAnyOrder(
                        "GET /q/:other is also mapped by the annotation on Pages::page.",
                        "ANY /r/{n:\\d+} is also mapped by the annotation on Pages::page.",
                        "GET /mixed/v{id:number} is also mapped by the annotation on Pages::page.",
                        "GET /any/:file is also mapped by the annotation on Pages::page.",
                        "GET /spaced/a :word is also mapped by the annotation on Pages::page.",
                        "GET /secret/:id is guarded, but Spring also serves its handler Notes::show at '/notes/{id}',"
                                + " where the route's auth does not apply.",
                        "The @CrossOrigin of GET /cors is not valid.");
        assertThat(failure)
                .hasMessageContaining("AnnotatedControllersTests.java:")
                .hasMessageContaining(
                        "Remove the route or the annotation, or mount the controller with mount(Pages.class).");
    }

    @Test
    void overlapsAreSettledUnderAntPatternsToo() {
        try (TestApp ant = TestApp.with(Pages.class, AntPatterns.class)
                .routes(router -> router.get("/p/:slug", request -> "route").get("/error", request -> "own error page"))
                .start()) {
            assertThat(ant.get("/p/about").body()).isEqualTo("annotated");
            assertThat(ant.get("/p/other").body()).isEqualTo("route");
            assertThat(ant.get("/missing").body()).isEqualTo("own error page");
        }
    }

    @RestController
    static class Pages {

        @GetMapping({
            "/p/about",
            "/q/{id}",
            "/n/{id}",
            "/r/{id:\\d+}",
            "/files/{name}.{extension}",
            "/tree/**",
            "/deep",
            "/deep/*",
            "/tie/{id:\\d+}",
            "/mixed/v{n:\\d+}",
            "/plain/v{n}",
            "/one/v?",
            "/any/{name:.+}",
            "/spaced/a {word}",
            "/m/x",
            "/m/head"
        })
        String page() {
            return "annotated";
        }

        @GetMapping(path = "/legacy/old", params = "v")
        String legacy() {
            return "annotated";
        }

        @PostMapping(path = "/p/json", consumes = "application/json")
        String json() {
            return "annotated";
        }
    }

    abstract static class Texts {

        @GetMapping("/{id}")
        public String show(@PathVariable String id) {
            return "note " + id;
        }
    }

    @RestController
    @RequestMapping("/notes")
    static class Notes extends Texts {

        @GetMapping("/all/stays")
        public String stays() {
            return "stays";
        }
    }

    @RestController
    @RequestMapping("/memos")
    static class Memos extends Texts {}

    static class Unsafe {

        @CrossOrigin(origins = "*", allowCredentials = "true")
        public String open() {
            return "";
        }
    }

    static class AntPatterns implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer configurer) {
            configurer.setPatternParser(null);
        }
    }

    static class Functional {

        @Bean
        RouterFunction<ServerResponse> functionalRoutes() {
            return RouterFunctions.route()
                    .GET("/fn/taken", request -> ServerResponse.ok().body("functional"))
                    .build();
        }
    }
}
