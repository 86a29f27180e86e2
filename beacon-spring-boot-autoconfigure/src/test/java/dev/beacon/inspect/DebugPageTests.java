package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Routes;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebugPageTests {

    private static final String BROWSER = "Accept: text/html,*/*;q=0.8";
    private static final Routes ROUTES = router -> router.get("/users/{id:int}", request -> "user");

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with()
                .routes(ROUTES)
                .properties("beacon.debug=true", "server.servlet.context-path=/shop", "spring.mvc.servlet.path=/app")
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void showsTheNearMissesOfA404AsText() {
        Response response = app.get("/shop/app/users/%3Cb%3Ex", BROWSER);

        assertThat(response.status()).isEqualTo(404);
        assertThat(response.header("Content-Type")).startsWith("text/html");
        assertThat(response.body())
                .contains(
                        "<code>/users/%3Cb%3Ex</code>",
                        "<code>/users/{id:int}</code>", "&lt;b&gt;x", "default-src 'none'")
                .doesNotContain("<b>");
    }

    @Test
    void showsWhatA405Allows() {
        Response response = app.send("POST", "/shop/app/users/7", "", BROWSER);

        assertThat(response.status()).isEqualTo(405);
        assertThat(response.header("Allow")).contains("GET");
        assertThat(response.body()).contains("This path is served for GET, HEAD, OPTIONS.", "does not serve POST");
    }

    @Test
    void leavesOtherClientsTheirUsualAnswer() {
        Response response = app.get("/shop/app/users/x", "Accept: */*");

        assertThat(response.status()).isEqualTo(404);
        assertThat(response.body()).contains("\"status\":404").doesNotContain("{id:int}");
    }

    @Test
    void isOffByDefault() {
        try (TestApp plain = TestApp.with().routes(ROUTES).start()) {
            assertThat(plain.get("/users/x", BROWSER).body()).contains("404").doesNotContain("{id:int}");
        }
    }

    @ParameterizedTest
    @CsvSource({"/users/7/x, a-b", "/users//7, [::1]", "/users/x;a=b, localhost.", "/%7B*, localhost:1", "'', localhost"
    })
    void answersAnOddRequestToo(String path, String host) {
        Response response = app.get("/shop/app" + path, BROWSER, "Host: " + host);

        assertThat(response.status()).isEqualTo(404);
        assertThat(response.body()).contains("beacon.debug");
    }
}
