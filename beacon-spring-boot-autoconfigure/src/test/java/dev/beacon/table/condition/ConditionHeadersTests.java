package dev.beacon.table.condition;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.accept.SemanticApiVersionParser.Version;

/** The response headers that follow from conditions, and the request's version as an argument. */
class ConditionHeadersTests {

    private static final String SITE = "https://app.example.com";

    @AutoClose
    static final TestApp app = TestApp.with()
            .properties(
                    "spring.mvc.apiversion.use.header=API-Version",
                    "spring.mvc.apiversion.supported=1,2",
                    "spring.web.resources.static-locations=classpath:/spa/static/")
            .routes(ConditionHeadersTests::routes)
            .start();

    private static void routes(RouterDsl router) {
        router.get("/report", request -> "CSV").withProduces("text/csv");
        router.get("/report", request -> "Text").withProduces("text/plain");
        router.get("/users/me", request -> "Me").withHeaders("X-User");
        router.get("/users/:id", request -> "Someone");
        router.get("/reports/q3.txt", request -> "Draft").withHeaders("X-Draft");
        router.get("/items", request -> "Items").withVersion("2");
        router.get("/tags", request -> "Tags").withQuery("tag");
        router.spa("/app", "/index.html");
        router.get("/shared", request -> "Shared").withVersion("2").withCors(SITE);
        router.get("/signal", request -> "Signal").withHeaders("X-Signal").withCors(SITE);
        router.match(List.of("QUERY"), "/search", request -> "Found").withConsumes("application/sql");
        router.get("/version", to(Versions::show));
    }

    @ParameterizedTest
    @CsvSource({
        "/report, Accept: text/csv, Accept",
        "/report, Accept: image/png, Accept",
        "/users/me, X-User: ann, X-User",
        "/users/me, X-Other: 1, X-User",
        "/users/7, X-User: ann,",
        "/items, API-Version: 2, API-Version",
        "/items, API-Version: 1, API-Version",
        "/tags?tag, X-Other: 1,",
        "/app/orders, Accept: text/html, Accept"
    })
    void varyNamesTheHeadersThatChoose(String target, String header, String vary) {
        assertThat(app.get(target, header).header("Vary")).isEqualTo(vary);
    }

    @Test
    void aFileThatAnswersForWantOfAHeaderVariesToo() {
        Response file = app.get("/reports/q3.txt", "API-Version: 1");

        assertThat(file.body()).contains("Figures");
        assertThat(file.header("Vary")).contains("X-Draft");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/shared", "/signal"})
    void aScriptCanReadThe404OfAVersionOrAHeader(String path) {
        Response response = app.get(path, "API-Version: 1", "Origin: " + SITE);

        assertThat(response.status()).isEqualTo(404);
        assertThat(response.header("Access-Control-Allow-Origin")).isEqualTo(SITE);
    }

    @Test
    void optionsTellsWhatAQueryMayCarry() {
        assertThat(app.send("OPTIONS", "/search", null).header("Accept-Query")).isEqualTo("application/sql");
        assertThat(app.send("OPTIONS", "/report", null).header("Accept-Query")).isNull();
    }

    @Test
    void aHandlerGetsTheVersionWithoutDeclaringOne() {
        assertThat(app.get("/version", "API-Version: 2").body()).isEqualTo("2.0.0");
        assertThat(app.get("/version", "API-Version: 9").status()).isEqualTo(400);
    }

    @Test
    void withoutVersioningThatArgumentFailsTheStart() {
        assertThat(TestApp.with()
                        .routes(router -> router.get("/version", to(Versions::show)))
                        .failure())
                .hasMessageContaining("The handler takes a Version, but the application has no API versioning.");
    }

    @Test
    void withoutVersioningAnOptionalVersionFailsTheStartToo() {
        assertThat(TestApp.with()
                        .routes(router -> router.get("/version", to(Versions::showIfAny)))
                        .failure())
                .hasMessageContaining("The handler takes a Version, but the application has no API versioning.");
    }

    static class Versions {

        String showIfAny(Optional<Version> version) {
            return version.toString();
        }

        String show(Version version) {
            return version.toString();
        }
    }
}
