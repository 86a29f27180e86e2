package dev.beacon.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.Route;
import dev.beacon.RouteMistake;
import dev.beacon.Router;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;

@ExtendWith(OutputCaptureExtension.class)
class BeaconAutoConfigurationTests {

    private static final Handler OK = request -> "ok";

    @Configuration(proxyBeanMethods = false)
    static class Ordered {

        @Bean
        @Order(2)
        Routes second() {
            return router -> router.get("/second", OK);
        }

        @Bean
        @Order(1)
        Routes first() {
            return router -> router.get("/first", OK);
        }
    }

    static class ByConstructor {

        ByConstructor(RouterDsl router) {
            router.get("/constructor", OK);
        }
    }

    static class BySetter {

        @Autowired
        void declare(RouterDsl router) {
            router.get("/setter", OK);
        }
    }

    static class TooEarly {

        TooEarly(Router router) {
            router.getRoutes();
        }
    }

    @Test
    void routesComeFromInjectionThenBeansByOrderThenYaml(CapturedOutput output) {
        try (TestApp app = TestApp.with(Ordered.class, ByConstructor.class, BySetter.class)
                .yaml("beacon.routes: [{get: /yaml, redirect: /first}]")
                .properties("spring.main.lazy-initialization=true", "logging.level.dev.beacon=info")
                .start()) {
            assertThat(app.router().getRoutes())
                    .extracting(Route::getPath)
                    .containsExactly("/constructor", "/setter", "/first", "/second", "/yaml");
            assertThat(app.context().getBean("beacon")).isSameAs(app.router());
            assertThat(output).containsOnlyOnce("Beacon serves 5 routes; compiled in");
        }
    }

    @Test
    void aMistakeIsShownWithoutAStackTrace(CapturedOutput output) {
        TestApp.with().routes(router -> router.get("/user(/:id", OK)).failure();

        assertThat(output.toString())
                .contains("APPLICATION FAILED TO START", "    /user(/:id\n         ^\n")
                .containsPattern("BeaconAutoConfigurationTests.java:\\d+: ")
                .doesNotContain("\tat dev.beacon");
    }

    @Test
    void requireAuthRefusesEachUnmarkedRoute() {
        InvalidRoutesException failure = TestApp.with()
                .routes(router -> router.get("/open", OK)
                        .get("/public", OK)
                        .withoutAuth()
                        .get("/guarded", OK)
                        .withAuth(request -> false))
                .properties("beacon.security.require-auth=true")
                .failure();

        assertThat(failure.getMistakes())
                .extracting(RouteMistake::problem)
                .containsExactly("GET /open has no auth check, and beacon.security.require-auth is on.");
    }

    @Test
    void theRouterSaysWhenItIsUsedTooEarly() {
        assertThatThrownBy(() -> TestApp.with(TooEarly.class)
                        .properties("logging.level.org.springframework.boot.SpringApplication=off")
                        .start())
                .rootCause()
                .hasMessageContaining("such as in an ApplicationRunner");
    }

    @Test
    void strictSlashesAndTheLongestPathAreSettings() {
        try (TestApp app = TestApp.with()
                .routes(router -> router.get("/a/:x", OK))
                .properties("beacon.trailing-slash=strict", "beacon.max-path-length=6")
                .start()) {
            assertThat(app.get("/a/123").status()).isEqualTo(200);
            assertThat(app.get("/a/1234").status()).isEqualTo(404);
            assertThat(app.get("/a/1/").status()).isEqualTo(404);
        }
    }
}
