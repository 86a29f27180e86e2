package dev.beacon.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.ReportController;
import com.example.admin.StatusController;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

class MountingDocsTests {

    private static TestApp.Builder example(Class<?>... more) {
        return TestApp.with(Stream.concat(Stream.of(ReportController.class, StatusController.class), Stream.of(more))
                .toArray(Class<?>[]::new));
    }

    @Test
    void oneLineChangesNeitherAnswersNorTheOpenApiDocument() {
        String document;
        try (TestApp before = example().openApi().start()) {
            document = before.get("/v3/api-docs", "Host: example.com").body();
        }
        try (TestApp app = example(OneLine.class).openApi().start()) {
            assertThat(app.router().getRoutes()).hasSize(3);
            assertThat(app.get("/reports/2024").body()).isEqualTo("Report 2024");
            assertThat(app.get("/v3/api-docs", "Host: example.com").body())
                    .contains("/reports/{year}")
                    .isEqualTo(document);
        }
    }

    @Test
    void inYaml() {
        try (TestApp app = example()
                .properties("spring.config.location=classpath:yaml/docs/mount-package.yml")
                .start()) {
            assertThat(app.router().go("/reports/2024").getMiddleware()).containsExactly("log");
        }
    }

    @Test
    void scopesAddTheirChecks() {
        Routes routes = router -> {
            router.mountPackage("com.example").withMiddleware("log");
            router.mountPackage("com.example.admin").withAuth("hasRole('ADMIN')");
            router.mount(StatusController.class).only("ping").withoutAuth();
        };
        try (TestApp app =
                example(Open.class).security().openApi().routes(routes).start()) {
            assertThat(app.get("/reports/2024").status()).isEqualTo(200);
            assertThat(app.get("/status/details").status()).isEqualTo(401);
            assertThat(app.get("/status/ping").body()).isEqualTo("pong");
            assertThat(app.get("/v3/api-docs").body()).containsOnlyOnce("\"401\"");
        }
    }

    @Test
    void aPrefixMovesAController() {
        Routes routes = router -> {
            router.group("/v2", v2 -> v2.mount(ReportController.class));
        };
        try (TestApp app = example().routes(routes).start()) {
            assertThat(app.get("/v2/reports/2024").body()).isEqualTo("Report 2024");
            assertThat(app.get("/reports/2024").status()).isEqualTo(404);
        }
    }

    static class OneLine {

        @Bean
        Routes routes() {
            return router -> router.mountPackage("com.example");
        }
    }

    static class Open {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) {
            return http.httpBasic(Customizer.withDefaults()).build();
        }
    }
}
