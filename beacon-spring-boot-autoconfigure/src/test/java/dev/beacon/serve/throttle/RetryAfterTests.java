package dev.beacon.serve.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Throttle;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryAfterTests {

    @AutoClose
    static final TestApp app = TestApp.with()
            .routes(router -> {
                router.get("/later", request -> "ok").withMiddleware("throttle:1/1m", "throttle:1/1h");
                router.get("/earlier", request -> "ok").withMiddleware("throttle:2/1h", "throttle:1/1m");
                router.get("/room", request -> "ok").withMiddleware("throttle:1/1m", "throttle:2/1h");
                router.get("/keyed", request -> "ok")
                        .withMiddleware("throttle:1/1m", Throttle.of("1/1h").by(request -> "all"));
            })
            .start();

    @ParameterizedTest
    @CsvSource({"/later, 3600", "/earlier, 3600", "/keyed, 3600", "/room, 60"})
    void itIsTheLongestWaitOfTheRoutesThrottles(String path, int seconds) {
        assertThat(app.get(path).status()).isEqualTo(200);

        Response refused = app.get(path);

        assertThat(refused.status()).isEqualTo(429);
        assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(seconds - 50, seconds);
    }
}
