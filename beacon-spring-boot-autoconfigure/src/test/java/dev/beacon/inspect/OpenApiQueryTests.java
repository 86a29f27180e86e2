package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.JsonPath;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiQueryTests {

    private static String document;

    @BeforeAll
    static void fetch() {
        try (TestApp app = TestApp.with()
                .openApi()
                .properties(
                        "beacon.signing.keys=" + "k".repeat(32),
                        "spring.web.resources.static-locations=classpath:/spa/static/")
                .routes(OpenApiQueryTests::routes)
                .start()) {
            document = app.get("/v3/api-docs").body();
        }
    }

    private static void routes(RouterDsl router) {
        router.get("/invoice", request -> "")
                .withProduces("text/csv")
                .withName("csv")
                .withAuth("signed");
        router.get("/invoice", request -> "")
                .withProduces("text/plain")
                .withName("text")
                .withAuth("signed");
        router.get("/tagged", request -> "").withQuery("tag", "!draft");
        router.get("/search", request -> "").withQuery("q", "tag");
        router.get("/search", request -> "").withQuery("q", "author");
        router.get("/books", request -> "").withQuery("tag");
        router.get("/books", request -> "");
        router.spa("/app", "/index.html");
    }

    @ParameterizedTest
    @CsvSource({
        "/invoice, expires=true signature=true",
        "/tagged, tag=true",
        "/search, q=true tag=false author=false",
        "/books, tag=false"
    })
    void aParameterStandsOnceAndIsRequiredIfEveryRouteOfThePathNeedsIt(String path, String expected) {
        List<Map<String, Object>> parameters = JsonPath.read(document, "$.paths['" + path + "'].get.parameters");

        assertThat(parameters)
                .map(parameter -> parameter.get("name") + "=" + parameter.getOrDefault("required", false))
                .containsExactlyInAnyOrder(expected.split(" "));
    }

    @Test
    void aSpaIsNoOperation() {
        assertThat(document).doesNotContain("/app");
    }
}
