package dev.beacon.serve.handler;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteRequest;
import dev.beacon.RouterDsl;
import dev.beacon.Throttle;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.FileCopyUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** A check or a throttle's key may read the body, and the handler still gets all of it. */
class BodyReadTwiceTests {

    private static final String JSON = "Content-Type: application/json;charset=UTF-8";

    /** Longer than any buffer on its way. */
    private static final String NOTE = "ü".repeat(50_000);

    @AutoClose
    static final TestApp app =
            TestApp.with(Mounted.class).routes(BodyReadTwiceTests::routes).start();

    record Login(String name, String note) {}

    private static void routes(RouterDsl router) {
        router.post("/key", to(Logins::store))
                .withMiddleware(Throttle.of("9/1m")
                        .by(request -> request.body(Login.class).name()))
                .withoutAuth();
        router.group(guarded -> guarded.post("/check", to(Logins::store))
                        .post("/lambda", request -> request.body(Login.class).note())
                        .post("/reader", to(Logins::read))
                        .mount(Mounted.class))
                .withAuth(BodyReadTwiceTests::isAnn);
    }

    private static boolean isAnn(RouteRequest request) {
        return "ann".equals(request.body(Map.class).get("name"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/key", "/check", "/lambda", "/reader", "/mounted"})
    void theHandlerGetsTheWholeBody(String path) {
        String body = "{\"name\":\"ann\",\"note\":\"" + NOTE + "\"}";

        assertThat(app.send("POST", path, body, JSON).body()).isEqualTo(path.equals("/reader") ? body : NOTE);
    }

    @Test
    void theCheckStillRefuses() {
        assertThat(app.send("POST", "/check", "{\"name\":\"bob\"}", JSON).status())
                .isEqualTo(403);
        assertThat(app.send("POST", "/check", "{", JSON).status()).isEqualTo(400);
    }

    static class Logins {

        String store(@RequestBody Login login) {
            return login.note();
        }

        String read(Reader body) throws IOException {
            return FileCopyUtils.copyToString(body);
        }
    }

    @RestController
    static class Mounted {

        @PostMapping("/mounted")
        String store(@RequestBody Login login) {
            return login.note();
        }
    }
}
