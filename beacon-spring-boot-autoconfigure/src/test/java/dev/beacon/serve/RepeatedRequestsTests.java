package dev.beacon.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.testing.TestApp;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Scope;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerMapping;

/** What a route's first request leaves behind must not change the answer to a later one. */
class RepeatedRequestsTests {

    private static final Handler PATTERN =
            request -> request.servletRequest().getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);

    @AutoClose
    static final TestApp app = TestApp.with(About.class, Ticket.class)
            .properties("server.forward-headers-strategy=native")
            .routes(router -> {
                router.get("/list(/:page)", PATTERN);
                router.get("/pages/:slug", PATTERN);
                router.get("/ticket", Handler.to(Ticket::show));
                router.get("/pay", request -> "paid").withSecure(true);
            })
            .start();

    private static Stream<String> bodies(String... paths) {
        return Stream.of(paths).map(path -> app.get(path).body());
    }

    @Test
    void eachVariantKeepsItsOwnPattern() {
        assertThat(bodies("/list/1", "/list", "/list/2", "/list"))
                .containsExactly("/list/{page}", "/list", "/list/{page}", "/list");
    }

    @Test
    void aMoreSpecificControllerStillWins() {
        assertThat(bodies("/pages/help", "/pages/about")).containsExactly("/pages/{slug}", "annotated");
    }

    @Test
    void aPrototypeIsMadeForEach() {
        assertThat(bodies("/ticket", "/ticket", "/ticket")).doesNotHaveDuplicates();
    }

    @Test
    void aPlainRequestIsStillRefusedAfterASecureOne() {
        assertThat(app.get("/pay", "X-Forwarded-Proto: https").body()).isEqualTo("paid");
        assertThat(app.get("/pay").status()).isEqualTo(403);
    }

    @RestController
    static class About {

        @GetMapping("/pages/about")
        String show() {
            return "annotated";
        }
    }

    @Scope("prototype")
    static class Ticket {

        private static final AtomicInteger made = new AtomicInteger();

        private final int number = made.incrementAndGet();

        String show() {
            return "#" + number;
        }
    }
}
