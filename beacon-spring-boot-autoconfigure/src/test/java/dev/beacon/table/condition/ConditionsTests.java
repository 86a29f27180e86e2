package dev.beacon.table.condition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.Middleware;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.accept.ApiVersionDeprecationHandler;
import org.springframework.web.accept.StandardApiVersionDeprecationHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.ServerResponse;

/** What Beacon adds to Spring's conditions, and what the random tables of {@link ChosenAsSpringDoesTests} lack. */
class ConditionsTests {

    private static final Handler OK = request -> "ok";

    private static TestApp app;

    @RestController
    static class Annotated {

        @GetMapping("/mixed/{any}")
        String any() {
            return "annotated";
        }
    }

    static class Notes {

        public String save(@RequestBody(required = false) String text) {
            return "saved " + text;
        }
    }

    static class Additions {

        @Bean
        ApiVersionDeprecationHandler deprecations() {
            StandardApiVersionDeprecationHandler handler = new StandardApiVersionDeprecationHandler();
            handler.configureVersion("1").setDeprecationDate(ZonedDateTime.parse("2030-01-01T00:00:00Z"));
            return handler;
        }

        /** Renames a header after Beacon's filter for trailing slashes has asked the table. */
        @Bean
        Filter oldHeaderName() {
            return (request, response, chain) -> chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public String getHeader(String name) {
                            return super.getHeader(
                                    name.equals("X-Event") && getParameter("old") != null ? "X-Old" : name);
                        }
                    },
                    response);
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.with(Annotated.class, Notes.class, Additions.class)
                .properties(
                        "spring.mvc.apiversion.use.header=V",
                        "spring.mvc.apiversion.default=1",
                        "beacon.trailing-slash=accept")
                .routes(router -> {
                    router.get("/report", request -> Map.of("a", 1)).withProduces("application/json");
                    router.get("/report", request -> "a\n1")
                            .withProduces("text/csv")
                            .withCors("https://sheets.example");
                    router.get("/entity", request -> ResponseEntity.ok("a")).withProduces("text/csv");
                    router.get("/functional", request -> ServerResponse.ok().body("a"))
                            .withProduces("text/csv");
                    router.get("/text", request -> "<b>").withProduces("text/*");
                    router.patch("/notes", Handler.to(Notes::save)).withConsumes("text/plain");
                    router.post("/hooks", request -> "push")
                            .withHeaders("X-Event=push")
                            .withAuth(request -> false);
                    router.post("/hooks", request -> "other").withoutAuth();
                    router.options("/hooks", request -> "options").withHeaders("X-Event");
                    router.get("/mixed/a", OK).withQuery("own");
                    router.post("/mixed/b", OK).withConsumes("text/plain");
                    router.get("/users", request -> "old");
                    router.get("/users", request -> "new").withVersion("2+");
                    router.get("/plain", OK);
                    router.get("/page", OK)
                            .withProduces("text/html")
                            .withMiddleware(Middleware.before(
                                    request -> request.servletRequest().getParameter("json") != null
                                            ? Map.of("closed", true)
                                            : "<closed>"));
                    router.otherwise(request -> "fallback");
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/report", "/entity", "/functional"})
    void producesGivesAStringItsType(String path) {
        assertThat(app.get(path, "Accept: text/csv").header("Content-Type")).startsWith("text/csv");
    }

    @Test
    void aWildcardNeverMakesAPageOfAString() {
        assertThat(app.get("/text", "Accept: text/html").header("Content-Type")).startsWith("text/plain");
    }

    @Test
    void aMiddlewareThatAnswersIsNotHeldToWhatTheRouteProduces() {
        assertThat(app.get("/page").header("Content-Type")).startsWith("text/plain");
        assertThat(app.get("/page?json").body()).isEqualTo("{\"closed\":true}");
    }

    @Test
    void aBrokenQueryIsABadRequest() {
        assertThat(app.get("/mixed/a?own=%zz").status()).isEqualTo(400);
    }

    @Test
    void yamlKeepsAVersionAsWritten() {
        String yaml = "beacon:\n  routes:\n    - get: /a\n      view: page\n      %s\n";
        try (TestApp versioned = TestApp.with()
                .properties("spring.mvc.apiversion.use.header=V")
                .yaml(yaml.formatted("version: 1.10"))
                .start()) {
            assertThat(versioned.router().getRoutes().get(0).getVersion()).isEqualTo("1.10");
        }
    }

    @Test
    void aFallbackAnswersOnlyThe404() {
        assertThat(app.get("/report", "Accept: image/png").status()).isEqualTo(406);
        assertThat(app.get("/report", "Accept: not a type").status()).isEqualTo(406);
        assertThat(app.send("PATCH", "/notes", "x", "Content-Type: ?").status()).isEqualTo(415);
        assertThat(app.send("OPTIONS", "/hooks", "").body()).isEqualTo("fallback");
        assertThat(app.send("OPTIONS", "/hooks", "", "X-Event: any").body()).isEqualTo("options");
    }

    @Test
    void anOptionalBodyNeedsNoType() {
        assertThat(app.send("PATCH", "/notes", "").body()).isEqualTo("saved null");
        assertThat(app.send("OPTIONS", "/notes", "").header("Accept-Patch")).isEqualTo("text/plain");
    }

    @Test
    void theChosenRouteHasItsOwnCheck() {
        assertThat(app.send("POST", "/hooks", "", "X-Event: push").status()).isEqualTo(403);
        assertThat(app.send("POST", "/hooks", "", "X-Event: pull").body()).isEqualTo("other");
        assertThat(app.send("POST", "/hooks?old", "", "X-Old: push").status()).isEqualTo(403);
    }

    @Test
    void aRouteThatFailsGivesWayToAnAnnotatedMethodThatFits() {
        assertThat(app.get("/mixed/a?own").body()).isEqualTo("ok");
        assertThat(app.get("/mixed/a").body()).isEqualTo("annotated");
        assertThat(app.send("POST", "/mixed/b", "x", "Content-Type: image/png").status())
                .isEqualTo(415);
    }

    @Test
    void aPreflightPassesIfAnyRouteThatMayBeChosenAllowsIt() {
        String asks = "Access-Control-Request-Method: GET";
        String origin = "Origin: https://sheets.example";
        String allowed = "Access-Control-Allow-Origin";

        assertThat(app.send("OPTIONS", "/report", "", origin, asks).header(allowed))
                .isEqualTo("https://sheets.example");
        assertThat(app.send("OPTIONS", "/report", "", "Origin: https://other.example", asks)
                        .header(allowed))
                .isNull();
        assertThat(app.get("/report", origin, "Accept: application/json").header(allowed))
                .isNull();
        assertThat(app.get("/report", origin, "Accept: image/png").header(allowed))
                .isNotNull();
    }

    @Test
    void versioningAppliesToThePathsThatHaveAVersion() {
        Response old = app.get("/users");

        assertThat(old.body()).isEqualTo("old");
        assertThat(old.header("Deprecation")).isNotNull();
        assertThat(app.get("/users", "V: 2").body()).isEqualTo("new");
        assertThat(app.get("/users", "V: 2").header("Deprecation")).isNull();
        assertThat(app.get("/users", "V: 9").status()).isEqualTo(400);
        assertThat(app.get("/users", "V: x").status()).isEqualTo(400);
        assertThat(app.get("/plain", "V: 9").body()).isEqualTo("ok");
    }

    @Test
    void anExplanationNamesTheConditionThatFailed() {
        assertThat(app.router()
                        .explain("GET", "/report", Map.of("accept", "text/csv"))
                        .toString())
                .contains("Produces    text/csv", "produces application/json, but Accept is 'text/csv'");
        assertThat(app.router()
                        .explain("GET", "/report", Map.of("Accept", "image/png"))
                        .toString())
                .contains("406 NOT_ACCEPTABLE");
        assertThat(app.router().explain("GET", "/users", Map.of("V", "9")).toString())
                .contains("the version is refused");
    }

    @Test
    void aRouteWithConditionsIsNoRivalOfALink() {
        Router router = TestRouter.of(routes -> {
            routes.get("/users/new", OK).withQuery("form");
            routes.get("/users/me", OK);
            routes.get("/users/:id", OK).withName("user");
        });

        assertThat(router.url("user", Map.of("id", "new"))).isEqualTo("/users/new");
        assertThatThrownBy(() -> router.url("user", Map.of("id", "me"))).hasMessageContaining("/users/me");
    }

    @Test
    void aRedirectToItsOwnPathIsNoLoopWhereConditionsChoose() {
        Router router = TestRouter.of(routes -> {
            routes.redirect("/list", "/list?page=1");
            routes.get("/list", OK).withQuery("page").withName("page");
        });

        assertThat(router.go("/list?page=1").getRoute().getName()).isEqualTo("page");
    }

    @Test
    void routesWithTheSameConditionsConflict() {
        assertMistake("No request can reach", routes -> {
            routes.get("/a", OK).withProduces("application/json");
            routes.get("/a", OK).withProduces("text/csv", "text/plain").withVersion("2");
            routes.get("/a", OK).withProduces("text/plain", "text/csv").withVersion("2.0+");
        });
    }

    @Test
    void routesThatOnlyConditionsTellApartDifferInAuthOnlyOnPurpose() {
        assertMistake("a request can choose between them", routes -> {
            routes.get("/a", OK).withoutAuth();
            routes.get("/a", OK).withQuery("all").withAuth(request -> false);
            routes.get("/a", OK).withQuery("some");
        });
    }

    @Test
    void whatSpringCannotReadOrWouldIgnoreIsAMistake() {
        assertMistake(
                "'json' is not a media type", routes -> routes.get("/a", OK).withProduces("json"));
        assertMistake("is not a media type", routes -> routes.get("/a", OK).withConsumes("text/csv, text/plain"));
        assertMistake(
                "is not a condition on a header", routes -> routes.get("/a", OK).withHeaders("X-Event: push"));
        assertMistake(
                "is not a condition on a query", routes -> routes.get("/a", OK).withQuery("tag = x"));
        assertMistake(
                "is not a condition on a query", routes -> routes.get("/a", OK).withQuery("!tag=x"));
        assertMistake("Spring ignores", routes -> routes.get("/a", OK).withHeaders("Accept"));
        assertMistake("is not an API version", routes -> routes.get("/a", OK).withVersion("new"));
        assertMistake("is not an API version", routes -> routes.get("/a", OK).withVersion(""));
        assertMistake(
                "withQuery is given nothing", routes -> routes.get("/a", OK).withQuery());
        assertMistake(
                "from its annotations alone",
                routes -> routes.mount(Annotated.class).withQuery("a"));
    }

    @Test
    void aVersionNeedsApiVersioning() {
        assertThat(TestApp.with()
                        .routes(routes -> routes.get("/a", OK).withVersion("1"))
                        .failure())
                .hasMessageContainingAll("has no API versioning", "ConditionsTests.java:", "spring.mvc.apiversion");
    }

    @Test
    void aReloadCannotOpenARouteThatOnlyConditionsTellFromAnOpenOne(@TempDir Path folder) throws IOException {
        String routes =
                "routes:\n- {get: /a, view: page, query: open, without-auth: true}\n- {get: /a, view: page%s}\n";
        Path file = Files.writeString(folder.resolve("routes.yml"), routes.formatted(", auth: true"));
        try (TestApp reloading =
                TestApp.with().properties("beacon.files=file:" + file).start()) {
            Files.writeString(file, routes.formatted(""));

            assertThatThrownBy(reloading.router()::reload)
                    .hasMessageContaining("This reload would serve '/a' with no check");
        }
    }

    private static void assertMistake(String problem, Routes routes) {
        assertThatThrownBy(() -> TestRouter.of(routes))
                .isInstanceOfSatisfying(
                        InvalidRoutesException.class,
                        ex -> assertThat(ex.getMistakes()).hasSize(1))
                .hasMessageContainingAll(problem, "ConditionsTests.java:");
    }
}
