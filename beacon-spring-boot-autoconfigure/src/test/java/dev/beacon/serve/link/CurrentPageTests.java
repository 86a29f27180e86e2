package dev.beacon.serve.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.servlet.ModelAndView;

/** A layout's links copy values from the request, and must work on every page whatever the caller sent. */
class CurrentPageTests {

    private static TestApp app;

    private static void pages(RouterDsl pages) {
        Handler page = request -> new ModelAndView("pages/switch");
        pages.get("/:account/home", page);
        pages.get("/:account/link", request -> request.url("reports", Map.of()));
        pages.get("/:account/reports", page).withName("reports");
        pages.get("/admin/reports", page);
        pages.get("~/(?<id>\\d+)", page);
        pages.view("/:account/here", "pages/here");
        pages.otherwise(page);
    }

    @BeforeAll
    static void start() {
        app = TestApp.with()
                .routes(router -> router.get("/de/special/home", request -> "")
                        .group("/{locale:en|de}", CurrentPageTests::pages)
                        .withUrlDefaults("locale", "account"))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /en/acme/home?a=1, /de/acme/home?a=1
            /en/special/home,  /de/special/home
            /en/admin/link,    /en/admin/reports
            /en/12?a=1,        /en/12?a=1
            /en/acme/here?a=1, /en/acme/here?a=1
            /en/no/such/page,  /de
            """)
    void links(String path, String link) {
        assertThat(app.get(path).body().strip()).isEqualTo(link);
    }
}
