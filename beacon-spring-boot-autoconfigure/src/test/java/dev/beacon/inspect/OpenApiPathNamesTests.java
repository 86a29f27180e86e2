package dev.beacon.inspect;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** OpenAPI forbids two paths that differ only in the names of their parameters. */
class OpenApiPathNamesTests {

    @Test
    void suchPathsAreOneWithTheNamesOfTheFirst() {
        try (TestApp app = TestApp.with(Inks.class)
                .openApi()
                .routes(router -> {
                    router.get("/pens/:id", request -> "pen");
                    router.delete("/pens/:penId", to(Pens::delete));
                    router.get("/pairs/:a/:b", request -> "pair");
                    router.put("/pairs/{b:int}/:a", request -> "pair");
                    router.get("/files/*path", request -> "file");
                    router.put("/files/**", request -> "file");
                    router.delete("/inks/:id", request -> "ink");
                })
                .start()) {
            DocumentContext document = JsonPath.parse(app.get("/v3/api-docs").body());

            assertThat(document.<Map<String, ?>>read("$.paths"))
                    .containsOnlyKeys("/pens/{id}", "/pairs/{a}/{b}", "/files/{path}", "/inks/{colour}");
            assertThat(parameters(document, "/pens/{id}", "get")).containsExactly("id string");
            assertThat(parameters(document, "/pens/{id}", "delete")).containsExactly("id integer");
            assertThat(parameters(document, "/pairs/{a}/{b}", "put")).containsExactly("a integer", "b string");
            assertThat(parameters(document, "/files/{path}", "put")).containsExactly("path string");
            assertThat(parameters(document, "/inks/{colour}", "delete")).containsExactly("colour string");
        }
    }

    private static List<String> parameters(DocumentContext document, String path, String method) {
        List<Map<String, ?>> parameters = document.read("$.paths['%s'].%s.parameters".formatted(path, method));
        return parameters.stream()
                .map(parameter -> parameter.get("name") + " " + ((Map<?, ?>) parameter.get("schema")).get("type"))
                .toList();
    }

    public static class Pens {

        public String delete(long penId) {
            return "deleted " + penId;
        }
    }

    @RestController
    static class Inks {

        @GetMapping("/inks/{colour:[a-z]+}")
        String show(@PathVariable String colour) {
            return colour;
        }
    }
}
