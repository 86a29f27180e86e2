package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Endpoint;
import dev.beacon.Middleware;
import dev.beacon.MiddlewareFactory;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.testing.TestApp;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** What a placeholder gives to a check or a middleware is used, and never shown. */
class PlaceholderSecretsTests {

    private static final String SECRET = "sesame";
    private static final String CHECK = "request.getHeader('X-Key') == '${hook.key}'";

    static class Beans {
        @Bean
        SecurityFilterChain security(HttpSecurity http) {
            return http.build();
        }

        @Bean
        MiddlewareFactory key() {
            return arguments ->
                    Middleware.before(request -> arguments.get(0).equals(request.header("X-Key")) ? null : "refused");
        }

        @Bean
        Hooks hooks() {
            return new Hooks();
        }
    }

    public static class Hooks {
        public String run() {
            return "ran";
        }
    }

    private static TestApp app;

    private static TestApp.Builder application() {
        return TestApp.with(Beans.class).security().properties("hook.key=" + SECRET);
    }

    @BeforeAll
    static void start() {
        app = application()
                .actuator()
                .openApi()
                .properties("management.endpoints.web.exposure.include=beacon,mappings")
                .routes(router -> {
                    router.get("/checked", "hooks::run").withAuth(CHECK);
                    router.get("/keyed", "hooks::run")
                            .withMiddleware("log|key:${hook.key}")
                            .withoutAuth();
                    router.get("/ruled", "hooks::run").withoutAuth();
                    router.when("/ruled", "key:${hook.key}");
                    router.group("/asked", group -> group.get("/", "hooks::run").withQuery("key=${hook.key}"))
                            .withHeaders("X-Key=${hook.key}")
                            .withoutAuth();
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/mappings",
                "/actuator/beacon",
                "/actuator/beacon?url=/checked",
                "/actuator/beacon?url=/asked",
                "/actuator/beacon?url=/keyed"
            })
    void theActuatorShowsThePlaceholder(String url) {
        assertThat(app.get(url).body()).contains("${hook.key}").doesNotContain(SECRET);
    }

    @Test
    void soDoTheOtherListings() {
        assertThat(app.router().explain("GET", "/checked").toString())
                .contains(CHECK)
                .doesNotContain(SECRET);
        assertThat(Fixtures.describe(app.router()).toString())
                .contains(CHECK, "key:${hook.key}")
                .doesNotContain(SECRET);
        assertThat(app.get("/v3/api-docs").body()).contains("/checked").doesNotContain(SECRET);
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aConditionShowsThePlaceholder(CapturedOutput log) {
        assertThat(app.router().getEndpoints())
                .filteredOn(endpoint -> endpoint.getPath().startsWith("/asked"))
                .flatMap(Endpoint::getConditions)
                .containsExactly("headers=X-Key=${hook.key}", "params=key=${hook.key}");
        assertThat(app.get("/asked?key=wrong", "X-Key: " + SECRET).status()).isEqualTo(400);
        assertThat(log.getAll()).contains("${hook.key}").doesNotContain(SECRET);
    }

    @Test
    void aMistakeShowsThePlaceholder() {
        assertThat(application()
                        .routes(router -> {
                            router.get("/a", "hooks::run").withAuth("#key == '${hook.key}'");
                            router.get("/b", "hooks::run").withAuth("request.getHeader('X-Key') == ${hook.key}");
                            router.get("/c", "hooks::run").withAuth("true '${hook.key}'");
                            router.get("/d", "hooks::run").withMiddleware("kye:${hook.key}");
                        })
                        .failure())
                .hasMessageContainingAll("#key == '${hook.key}'", "reads '***'", "is malformed", "'kye'")
                .hasMessageNotContaining(SECRET);
    }

    @Test
    void anExportKeepsThePlaceholderAndTheGuard(@TempDir Path folder) {
        String yaml = RouteExporter.export(Fixtures.table(app.router())).yaml();
        assertThat(yaml).doesNotContain(SECRET);

        Path file = Fixtures.write(folder.resolve("routes.yml"), yaml);
        try (TestApp loaded =
                application().properties("beacon.files=file:" + file).start()) {
            for (TestApp server : new TestApp[] {app, loaded}) {
                for (String path : new String[] {"/checked", "/keyed", "/ruled", "/asked?key=" + SECRET}) {
                    assertThat(server.get(path, "X-Key: " + SECRET).body()).isEqualTo("ran");
                    assertThat(server.get(path, "X-Key: ${hook.key}").body()).isNotEqualTo("ran");
                }
            }
        }
    }
}
