package dev.beacon.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

class FallbacksDocsTests {

    @AutoClose
    static final TestApp app = TestApp.with(Guards.class)
            .properties("spring.security.user.name=ada", "spring.security.user.password=secret")
            .routes(FallbacksDocsTests::routes)
            .security()
            .start();

    static void routes(RouterDsl router) {
        // spotless:off
        router.get("/photos/{id:int}", request -> "Photo " + request.param("id"));
        router.otherwise(request -> "Sorry: " + request.match().getError());

        router.group("/api/{version}", api -> {
            api.get("/status", request -> Map.of("up", true));
            api.otherwise(request -> Map.of("error", "No such endpoint in " + request.param("version")));
            api.otherwise(RouterError.METHOD_NOT_ALLOWED, request -> null);
        });

        router.otherwise(RouterError.AUTH_ERROR, request -> request.principal() == null ? null : "Ask an admin");
        // spotless:on
        router.get("/admin", request -> "admin").withAuth("hasRole('ADMIN')");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /nothing, 404, Sorry: NOT_FOUND_ERROR",
        "GET, /photos/new, 404, Sorry: WHERE_REGEX_ERROR",
        "PUT, /photos/7, 405, Sorry: METHOD_NOT_ALLOWED",
        "GET, /api/v2/nothing, 404, '{\"error\":\"No such endpoint in v2\"}'",
        "PUT, /api/v2/status, 405, '\"error\":\"Method Not Allowed\"'"
    })
    void theTable(String method, String path, int status, String body) {
        Response response = app.send(method, path, null);
        assertThat(response.body()).contains(body);
        assertThat(response.status()).isEqualTo(status);
    }

    @Test
    void aDenialsFallbackLeavesStrangersToSpringSecurity() {
        assertThat(app.get("/admin").status()).isEqualTo(401);
        String ada = Base64.getEncoder().encodeToString("ada:secret".getBytes(StandardCharsets.UTF_8));
        Response response = app.get("/admin", "Authorization: Basic " + ada);
        assertThat(response.body()).isEqualTo("Ask an admin");
        assertThat(response.status()).isEqualTo(403);
    }

    static class Guards {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }
}
