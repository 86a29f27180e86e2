package dev.beacon.declare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;
import org.springframework.web.cors.CorsConfiguration;

class RepeatedOptionTests {

    private static final String APP = "https://app.example.com";

    @Test
    void theSameCorsSettingsAgree() {
        Router router = TestRouter.of(routes -> {
            routes.globals().withCors(APP);
            routes.globals().withCors(APP);
            routes.view("/", "home").withCors(cors(60)).withCors(cors(60));
        });

        assertThat(router.getRoutes()).hasSize(1);
    }

    @Test
    void differentCorsSettingsAreAMistake() {
        assertThatExceptionOfType(InvalidRoutesException.class)
                .isThrownBy(() -> TestRouter.of(routes -> {
                    routes.globals().withCors(cors(60));
                    routes.globals().withCors(cors(61));
                    routes.view("/", "home").withCors(APP).withCors("https://other.example.com");
                }))
                .withMessageContainingAll(
                        "globals() already has another withCors", "withCors is given twice to one declaration.");
    }

    private static CorsConfiguration cors(long maxAge) {
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedOriginPattern("https://*.example.com");
        cors.setMaxAge(maxAge);
        return cors;
    }
}
