package dev.beacon.serve.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class ThrottlesOffTests {

    @Test
    void everyRequestPassesAndTheStartWarns(CapturedOutput output) {
        try (TestApp app = TestApp.with()
                .properties("beacon.throttle.enabled=false", "beacon.throttle.store=redis")
                .routes(router ->
                        router.get("/a", request -> "ok").withName("a").withMiddleware("throttle:1/1h"))
                .start()) {
            assertThat(app.get("/a").status()).isEqualTo(200);
            assertThat(app.get("/a").status()).isEqualTo(200);
            assertThat(app.router().getRoute("a").getMiddleware()).containsExactly("throttle:1/1h");
            assertThat(output.getOut().lines().filter(line -> line.contains("beacon.throttle.enabled is false")))
                    .singleElement()
                    .asString()
                    .contains("WARN");
        }
    }
}
