package dev.beacon.table.condition;

import static dev.beacon.Handler.to;
import static dev.beacon.test.BeaconAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.table.LiveTable;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.ClassPathResource;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;

/** The examples of {@code docs/conditions.md}, as they are served, listed, exported, explained and documented. */
class ShownConditionsTests {

    private static final Routes ROUTES = router -> {
        router.get("/report", to(Reports::json)).withProduces("application/json");
        router.get("/report", to(Reports::csv)).withProduces("text/csv").withName("report.csv");
        router.post("/hooks", to(Hooks::push)).withConsumes("application/json").withHeaders("X-Event=push");
        router.get("/search", to(Search::byTag)).withQuery("tag", "!draft");
        router.group("/api", api -> api.get("/users", to(Users::v2))).withVersion("2+");
    };

    static class Reports {

        public Map<String, Integer> json() {
            return Map.of("sales", 1);
        }

        public String csv() {
            return "sales\n1";
        }
    }

    static class Hooks {

        public void push(@RequestBody String event) {}
    }

    static class Search {

        public String byTag(@RequestParam String tag) {
            return tag;
        }
    }

    static class Users {

        public String v2() {
            return "second";
        }
    }

    private static TestApp.Builder application() {
        return TestApp.with(Reports.class, Hooks.class, Search.class, Users.class)
                .properties("spring.mvc.apiversion.use.header=API-Version", "spring.mvc.apiversion.required=false");
    }

    @Test
    void theAssertionsTakeHeaders() {
        Router router = TestRouter.of(ROUTES);

        assertThat(router)
                .request("GET", "/report", Map.of("Accept", "text/csv"))
                .goesTo("report.csv");
        assertThat(router)
                .request("GET", "/report", Map.of("Accept", "image/png"))
                .failsWith(406);
        assertThat(router).route("report.csv").produces("text/csv");
        assertThat(router)
                .request("GET", "/api/users", Map.of("API-Version", "3"))
                .goesToPath("/api/users");
        assertThat(router)
                .request("GET", "/api/users", Map.of("API-Version", "1"))
                .failsWith(404);
        assertThatThrownBy(() -> assertThat(router).route("report.csv").consumes("text/csv"))
                .hasMessageContaining("to consume 'text/csv' rather than any");
        assertThatThrownBy(() -> assertThat(router).request("GET", "/report").failsWith(200))
                .hasMessageContaining("to fail with 200");
    }

    @Test
    void yamlMeansTheSameAndSoDoesItsExport() throws IOException {
        String yaml = new ClassPathResource("docs/conditions.yml").getContentAsString(StandardCharsets.UTF_8);
        List<List<Object>> expected = conditionsOf(TestRouter.of(ROUTES));
        String exported;
        try (TestApp app = application().yaml(yaml).start()) {
            assertThat(conditionsOf(app.router())).isEqualTo(expected);
            assertThat(app.get("/report", "Accept: text/csv").body()).isEqualTo("sales\n1");
            assertThat(app.get("/api/users", "API-Version: 2").body()).isEqualTo("second");
            exported = RouteExporter.export(
                            app.context().getBean(LiveTable.class).current())
                    .yaml();
        }
        try (TestApp app = application().yaml("beacon:\n" + exported.indent(2)).start()) {
            assertThat(conditionsOf(app.router())).isEqualTo(expected);
        }
    }

    private static List<List<Object>> conditionsOf(Router router) {
        return router.getRoutes().stream()
                .map(route -> List.of(
                        route.getProduces(),
                        route.getConsumes(),
                        route.getHeaders(),
                        route.getQuery(),
                        String.valueOf(route.getVersion())))
                .toList();
    }

    @Test
    void theEndpointAndOpenApiShowThem() {
        try (TestApp app = application()
                .actuator()
                .openApi()
                .properties("management.endpoints.web.exposure.include=beacon")
                .routes(ROUTES)
                .routes(router -> {
                    router.put("/logo", request -> "png")
                            .withConsumes("image/png")
                            .withProduces("text/plain");
                    router.put("/logo", request -> "gif")
                            .withConsumes("image/gif")
                            .withProduces("text/csv");
                    router.get("/mixed", to(Reports::csv)).withProduces("text/csv");
                    router.get("/mixed", to(Users::v2));
                    router.get("/who", request -> "1")
                            .withVersion("1")
                            .withQuery("a=b", "!c")
                            .withHeaders("X-A", "!X-B", "X-C!=d");
                    router.get("/who", request -> "2").withVersion("2+");
                })
                .start()) {
            DocumentContext answer = JsonPath.parse(app.get("/actuator/beacon?url=/report+-H+%22Accept:+text/csv%22")
                    .body());
            String document = app.get("/v3/api-docs").body();
            DocumentContext paths = JsonPath.parse(document);

            assertThat(answer.<String>read("$.route.options.produces")).isEqualTo("text/csv");
            assertThat(app.get("/actuator/beacon?url=/report+-H+csv").status()).isEqualTo(400);
            assertThat(paths.<Map<String, ?>>read("$.paths./report.get.responses.200.content"))
                    .containsOnlyKeys("application/json", "text/csv");
            assertThat(paths.<Map<String, ?>>read("$.paths./logo.put.requestBody.content"))
                    .containsOnlyKeys("image/png", "image/gif");
            assertThat(paths.<Map<String, ?>>read("$.paths./logo.put.responses.200.content"))
                    .containsOnlyKeys("text/plain", "text/csv");
            assertThat(paths.<List<String>>read("$.paths./hooks.post.parameters[*].name"))
                    .contains("X-Event");
            assertThat(paths.<List<String>>read("$.paths./who.get.parameters[*].name"))
                    .containsExactlyInAnyOrder("API-Version", "X-A", "X-C", "a");
        }
    }
}
