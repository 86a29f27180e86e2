package dev.beacon.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.RouterDsl;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.table.LiveTable;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

class SpaTests {

    private static final String HTML = "Accept: text/html,application/xhtml+xml,*/*;q=0.8";
    private static final String FILES = "spring.web.resources.static-locations=classpath:/spa/static/";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Annotated.class)
                .properties(FILES, "spring.web.resources.cache.period=365d")
                .routes(SpaTests::routes)
                .start();
    }

    private static void routes(RouterDsl router) {
        router.spa("/", "/index.html").withName("app");
        router.spa("/office", "./admin/index.html").wildcard("screen").withName("office");
        router.spa("/beta/*", "/admin/index.html").withQuery("beta");
        router.spa("/staff", "/admin/index.html").withAuth(request -> false);
        router.get("/about", request -> "About");
        router.get("/photos/{id:int}", request -> "Photo");
        router.get("/users/:id", request -> Map.of()).withProduces("application/json");
        router.post("/sign-in", request -> "Welcome");
        router.otherwise(request -> "Nothing");
        router.group("/api", api -> api.otherwise(request -> "No such endpoint"));
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/", "/orders/7", "/orders/", "/photos/new", "/people/ann@example.com", "/sign-in", "/sign-up"})
    void thePageAnswersWhatNothingElseDoesAndIsNotCached(String path) {
        Response page = app.get(path, HTML);

        assertThat(page.status()).isEqualTo(200);
        assertThat(page.body()).contains("<title>Shop</title>");
        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.header("Cache-Control")).isEqualTo("no-store");
        assertThat(app.send("HEAD", path, null, HTML).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "/about, 200, About",
        "/about/, 308, ''",
        "/annotated, 200, Annotated",
        "/reports/q3.txt, 200, Figures",
        "/api/nothing, 404, No such endpoint",
        "/api, 404, No such endpoint",
        "/assets/gone.js, 404, Nothing",
        "/office, 200, Back office",
        "/office/a/b, 200, Back office",
        "/officer, 200, Shop",
        "/beta/a?beta, 200, Back office",
        "/beta/a, 200, Shop",
        "/staff/a, 403, Nothing"
    })
    void whatComesFirst(String path, int status, String text) {
        Response response = app.get(path, HTML);

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.body()).contains(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Accept: */*", "Accept: application/json", "Accept: text/html;q=0", "Accept: html", "X: y"})
    void aRequestThatDoesNotAskForHtmlGetsNoPage(String header) {
        assertThat(app.get("/orders/7", header).body()).doesNotContain("Shop");
    }

    @Test
    void aRouteThatHasOnlyJsonLeavesHtmlToThePage() {
        assertThat(app.get("/users/7", "Accept: text/html").body()).contains("Shop");
        assertThat(app.get("/users/7", "Accept: application/json").body()).isEqualTo("{}");
    }

    @Test
    void onlyReadingGetsThePage() {
        assertThat(app.send("POST", "/orders/7", "", HTML).status()).isEqualTo(404);
        assertThat(app.get("/sign-in").status()).isEqualTo(405);
    }

    @Test
    void itIsARouteWithAName() {
        assertThat(app.router().url("app")).isEqualTo("/");
        assertThat(app.router().url("office", Map.of("screen", "orders/7"))).isEqualTo("/office/orders/7");
        assertThat(app.router()
                        .go("GET", "/orders/7", Map.of("Accept", "text/html"))
                        .getRoute())
                .isEqualTo(app.router().getRoute("app"));
        assertThat(app.router().getRoute("app").getHandler()).isEqualTo("spa /index.html");
    }

    @Test
    void aRouteFileDeclaresItAndTheExportLoadsAgain() throws IOException {
        String file = new ClassPathResource("docs/spa.yml").getContentAsString(StandardCharsets.UTF_8)
                + "  - {spa: /office, page: /admin/index.html, wildcard: screen, middleware: log}";
        try (TestApp yaml = TestApp.with().properties(FILES).routeFile(file).start()) {
            String export = exportOf(yaml);
            yaml.reload(export);

            assertThat(export).contains("spa: /\n", "page: /index.html", "name: app");
            assertThat(exportOf(yaml)).isEqualTo(export);
            assertThatThrownBy(() -> yaml.reload("routes: [{spa: true, page: /index.html}]"))
                    .hasMessageContaining("'spa' cannot be 'true'.");
            assertThat(yaml.get("/orders/7", HTML).body()).contains("Shop");
            assertThat(yaml.get("/office/7", HTML).body()).contains("Back office");
        }
    }

    private static String exportOf(TestApp app) {
        return RouteExporter.export(app.context().getBean(LiveTable.class).current())
                .yaml();
    }

    @Test
    void mistakesFailTheStart() {
        TestApp.Builder builder = TestApp.with().properties(FILES).routes(router -> {
            router.spa("/a", "/gone.html");
            router.spa("/b", "/index.html").withMethods("POST");
            router.spa("/d", "/assets/main.js");
            router.spa("/c", "/index.html");
            router.spa("/c/", "/admin/index.html");
        });

        assertThat(builder.failure())
                .hasMessageContainingAll(
                        "SpaTests.java",
                        "The page '/gone.html' is not among the static files.",
                        "The page '/assets/main.js' is no HTML file.",
                        "A spa answers only GET and HEAD.",
                        "No request can reach GET /c/**");
    }

    @RestController
    static class Annotated {

        @GetMapping("/annotated")
        String annotated() {
            return "Annotated";
        }

        @PostMapping("/sign-up")
        String signUp() {
            return "Welcome";
        }
    }
}
