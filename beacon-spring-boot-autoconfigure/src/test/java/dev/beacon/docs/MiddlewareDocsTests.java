package dev.beacon.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Middleware;
import dev.beacon.MiddlewareFactory;
import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;

class MiddlewareDocsTests {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Config.class)
                .properties("spring.mvc.problemdetails.enabled=true")
                .routes(MiddlewareDocsTests::routes)
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static void routes(RouterDsl router) {
        // spotless:off
        Middleware jsonOnly = Middleware.before(request ->
            request.wantsJson() ? null : ResponseEntity.status(406).body("Ask for JSON"));

        Middleware noStore = Middleware.after((request, response) ->
            response.setHeader("Cache-Control", "no-store"));

        Middleware orSorry = Middleware.around((request, next) -> {
            try {
                return next.proceed();
            } catch (IOException ex) {
                return ProblemDetail.forStatus(503);
            }
        });

        router.middleware("api", "throttle:60/1m", "header:X-Api,v1")
            .globals().withMiddleware("log")
            .group("/api", api -> api
                .get("/photos", request -> "Photos")
                .get("/search", request -> "Found").withoutMiddleware("throttle").withMiddleware("throttle:2/1m")
                .get("/health", request -> "Up").withoutAnyMiddleware())
                .withMiddleware("api");

        router.get("/lambdas", request -> { throw new IOException(); }).withMiddleware(noStore, jsonOnly, orSorry)
            .middleware("pair", "throttle:2/1h")
            .get("/left", request -> "").withMiddleware("pair")
            .get("/right", request -> "").withMiddleware("pair")
            .get("/apart", request -> "").withMiddleware("throttle:2/1h");
        // spotless:on
    }

    @Test
    void namesExpandAndCanBeRemoved() {
        assertThat(app.router().go("/api/photos").getMiddleware())
                .containsExactly("log", "throttle:60/1m", "header:X-Api,v1");
        assertThat(app.router().go("/api/search").getMiddleware())
                .containsExactly("log", "header:X-Api,v1", "throttle:2/1m");
        assertThat(app.router().go("/api/health").getMiddleware()).isEmpty();
        assertThat(app.get("/api/photos").header("X-Api")).isEqualTo("v1");
    }

    @Test
    void lambdas() {
        assertThat(app.get("/lambdas").status()).isEqualTo(406);
        Response response = app.get("/lambdas", "Accept: application/json");
        assertThat(response.status()).isEqualTo(503);
        assertThat(response.header("Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void aNameIsOnePlaceAndItsBucketsSurviveAReload() {
        assertThat(app.get("/left").status()).isEqualTo(200);
        assertThat(app.get("/right").status()).isEqualTo(200);
        app.router().reload();
        Response refused = app.get("/left", "X-Forwarded-For: 192.0.2.1");
        assertThat(refused.status()).isEqualTo(429);
        assertThat(refused.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(3500, 3600);
        assertThat(app.get("/apart").status()).isEqualTo(200);
    }

    static class Config {
        // spotless:off
        @Bean
        MiddlewareFactory header() {
            return arguments -> Middleware.after((request, response) ->
                response.setHeader(arguments.get(0), arguments.get(1)));
        }
        // spotless:on
    }
}
