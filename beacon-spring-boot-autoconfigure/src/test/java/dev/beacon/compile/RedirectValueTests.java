package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parameters in the query and the fragment of a redirect's target. */
class RedirectValueTests {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with()
                .routes(routes -> routes.redirect("/topic/{name}", "/help#{name}")
                        .redirect("/section/:name", "/help#section-{name}")
                        .redirect("/page/:name", "/app#/pages/:name")
                        .redirect("/tag/:name", "/search?q=tag:{name}")
                        .redirect("/quote/:name", "/help#:~:text=fees")
                        .redirect("/graph/:name", "/api?query=all{users}"))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/topic/fees, /help#fees",
        "/topic/fees?lang=de, /help?lang=de#fees",
        "/topic/a%20%23%24b, /help#a%20%23%24b",
        "/section/fees, /help#section-fees",
        "/page/fees, /app#/pages/fees",
        "/tag/a%26b, /search?q=tag:a%26b",
        "/quote/x, /help#:~:text=fees",
        "/graph/x, /api?query=all%7Busers%7D"
    })
    void areFilledInAndOtherTextStays(String request, String location) {
        assertThat(app.get(request).header("Location")).isEqualTo(location);
    }

    @Test
    void aMisspeltOneInTheFragmentIsAMistake() {
        assertThatThrownBy(() -> TestRouter.of(routes -> routes.redirect("/topic/{name}", "/help#{nmae}")))
                .hasMessageContainingAll("needs 'nmae'", "Did you mean 'name'?");
    }
}
