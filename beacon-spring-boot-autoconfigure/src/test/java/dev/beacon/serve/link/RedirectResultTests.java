package dev.beacon.serve.link;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Middleware;
import dev.beacon.Redirect;
import dev.beacon.RouterDsl;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** {@link Redirect}, URL defaults and the template helpers, under a context path. */
class RedirectResultTests {

    private static final String HOST = "Host: acme.test";

    private static TestApp app;

    record Note(long id) {}

    @Controller
    static class Pages {

        Redirect save(RedirectAttributes attributes) {
            attributes.addFlashAttribute("spring", "too");
            return Redirect.to("notice").withFlash("notice", "Saved");
        }

        @ResponseBody
        String notice(Model model) {
            return model.getAttribute("notice") + " " + model.getAttribute("spring");
        }

        Optional<Redirect> optional() {
            return Optional.of(Redirect.to("about"));
        }

        String fail() {
            throw new ArithmeticException();
        }

        @ExceptionHandler
        Redirect recover(ArithmeticException thrown) {
            return Redirect.to("projects.show", Map.of("id", 0));
        }
    }

    @RestController
    static class Annotated {

        @PostMapping("/annotated")
        Redirect post() {
            return Redirect.to("about");
        }

        @PostMapping("/annotated/optional")
        Optional<Redirect> optional() {
            return Optional.of(post());
        }

        @GetMapping("/annotated")
        ModelAndView page() {
            return new ModelAndView("pages/links");
        }
    }

    private static void pages(RouterDsl pages) {
        Redirect show = Redirect.to("projects.show", Map.of("id", 7));
        pages.view("/projects/:id", "pages/links").withName("projects.show");
        pages.on("/go", request -> show);
        pages.get("/moved", request -> show.withStatus(HttpStatus.MOVED_PERMANENTLY));
        pages.get("/later", request -> (Callable<Redirect>) () -> show);
        pages.get("/stopped", request -> "reached").withMiddleware(Middleware.before(request -> show));
        pages.get(
                "/other", request -> Redirect.to("projects.show", Map.of("id", 7, "account", "beta", "locale", "en")));
        pages.get("/fail", to(Pages::fail));
        pages.get(
                "/elsewhere",
                request -> CompletableFuture.supplyAsync(
                                () -> request.url("notice", Map.of()), task -> new Thread(task).start())
                        .join());
        pages.on("/back", request -> Redirect.back("about"));
        pages.post("/optional", to(Pages::optional));
        pages.post("/undo", request -> Redirect.back("about").withFlash("notice", "Undone"));
        pages.post("/save", to(Pages::save));
        pages.get("/notice", to(Pages::notice)).withName("notice");
        pages.redirect("/old-notice", "notice", 301);
        pages.otherwise(request -> show);
    }

    @BeforeAll
    static void start() {
        app = TestApp.with(Annotated.class)
                .properties("server.servlet.context-path=/app")
                .routes(router -> router.get("/about", request -> "")
                        .withName("about")
                        .get("/users/{id:int}", request -> "")
                        .withName("user")
                        .redirect("/user.php", "user", 301)
                        .withQuery("id")
                        .redirect("/people/:id", "user")
                        .withQuery("id")
                        .redirect("/find.php", "/search?q=:term")
                        .withQuery("term", "v=1")
                        .redirect("/file.php", "/*path")
                        .withQuery("path")
                        .domain(":account.test", site -> site.group("(/{locale:en|de})", RedirectResultTests::pages))
                        .withUrlDefaults("account", "locale"))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,    /go,         302, /app/projects/7
            HEAD,   /de/go,      302, /app/de/projects/7
            POST,   /de/go,      303, /app/de/projects/7
            DELETE, /go,         303, /app/projects/7
            GET,    /moved,      301, /app/projects/7
            GET,    /de/later,   302, /app/de/projects/7
            GET,    /de/stopped, 302, /app/de/projects/7
            GET,    /de/other,   302, http://beta.test/app/en/projects/7
            GET,    /de/fail,    302, /app/de/projects/0
            GET,    /nothing,    302, /app/projects/7
            POST,   /optional,   303, /app/about
            POST,   /annotated,  303, /app/about
            POST,   /annotated/optional, 303, /app/about
            """)
    void redirects(String method, String path, int status, String location) {
        Response response = app.send(method, "/app" + path, null, HOST);

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Location")).isEqualTo(location);
        assertThat(response.body()).isEmpty();
    }

    @Test
    void aLambdaKeepsItsUrlDefaultsOnAnotherThread() {
        assertThat(app.get("/app/de/elsewhere", HOST).body()).isEqualTo("http://acme.test/app/de/notice");
    }

    @Test
    void aHostThatNoLinkCouldHoldIsNotFound() {
        assertThat(app.get("/app/go", "Host: " + "a".repeat(63) + ".test").status())
                .isEqualTo(302);
        assertThat(app.get("/app/go", "Host: " + "a".repeat(64) + ".test").status())
                .isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            POST, http://acme.test/app/projects/7?tab=a%20b, http://acme.test/app/projects/7?tab=a%20b
            POST, http://acme.test/app/back,                 http://acme.test/app/back
            GET,  http://acme.test/app/back,                 /app/about
            POST, '',                                        /app/about
            POST, http://acme.test/other,                    /app/about
            POST, http://acme.test/apple,                    /app/about
            POST, http://acme.test/app/../other,             /app/about
            POST, http://acme.test/app/%2e%2E/other,         /app/about
            POST, http://acme.test/app/..;/other,            /app/about
            POST, http://acme.test:81/app/x,                 /app/about
            POST, http://acme.test.example.com/app/x,        /app/about
            POST, http://acme.test@example.com/app/x,        /app/about
            POST, //example.com/app/x,                       /app/about
            POST, javascript:alert(1),                       /app/about
            POST, http://acme.test/app/x?q=a|b&r=100%,       http://acme.test/app/x?q=a%7Cb&r=100%25
            POST, http://acme.test/app/a[1]?q={^},           http://acme.test/app/a%5B1%5D?q=%7B%5E%7D
            POST, http://acme.test/app/x#a#b,                /app/about
            """)
    void backStaysInTheApplication(String method, String referer, String location) {
        assertThat(app.send(method, "/app/back", null, HOST, "Referer: " + referer)
                        .header("Location"))
                .isEqualTo(location);
    }

    @Test
    void backLeavesARefererThatIsTooLongToSend() {
        for (String tail : List.of("a".repeat(7925), "|".repeat(3000))) {
            assertThat(app.send("POST", "/app/back", null, HOST, "Referer: http://acme.test/app/x?q=" + tail)
                            .header("Location"))
                    .isEqualTo("/app/about");
        }
    }

    @ParameterizedTest
    @CsvSource({"/app/de/notice/, 308", "/app/de/old-notice, 301"})
    void aFlashOutlivesARedirectOfBeacons(String page, int status) {
        Response undone = app.send("POST", "/app/undo", "", HOST, "Referer: http://acme.test" + page);
        String session = "Cookie: " + undone.header("Set-Cookie").split(";", 2)[0];
        Response moved = app.get(page, HOST, session);

        assertThat(moved.status()).isEqualTo(status);
        assertThat(app.get(moved.header("Location"), HOST, session).body()).isEqualTo("Undone null");
        assertThat(app.get(moved.header("Location"), HOST, session).body()).isEqualTo("null null");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        /user.php?id=7,              301, /app/users/7
        /user.php?tab=a%20b&%69d=7,  301, /app/users/7?tab=a%20b
        /user.php?id=ann,            404,
        /user.php?id=,               404,
        /user.php?id=7&id=8,         404,
        /user.php,                   400,
        /find.php?term=a%26b&v=1,    302, /app/search?q=a%26b&v=1
        /file.php?path=a/b%20c,      302, /app/a/b%20c
        /file.php?path=//other.test, 404,
        /people/7?id=8,              302, /app/users/7?id=8
        """)
    void aRequiredQueryFieldFillsTheTargetOfARedirect(String path, int status, String location) {
        Response response = app.get("/app" + path);

        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header("Location")).isEqualTo(location);
    }

    @ParameterizedTest
    @ValueSource(strings = {"!id", "id!=1", "other"})
    void aFieldThatMayBeAbsentFillsNoTarget(String condition) {
        assertThatThrownBy(() -> TestRouter.of(
                        router -> router.redirect("/user.php", "/users/:id").withQuery(condition)))
                .hasMessageContaining("needs 'id', which /user.php does not have");
    }

    @Test
    void aFlashIsShownOnce() {
        Response saved = app.send("POST", "/app/de/save", "", HOST);
        String session = "Cookie: " + saved.header("Set-Cookie").split(";", 2)[0];

        assertThat(app.get(saved.header("Location"), HOST, session).body()).isEqualTo("Saved too");
        assertThat(app.get(saved.header("Location"), HOST, session).body()).isEqualTo("null null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app/notice;v=1", "/app/de;v=1/notice?q=a;b"})
    void aFlashReachesAPageWithMatrixVariables(String page) {
        Response undone = app.send("POST", "/app/undo", "", HOST, "Referer: http://acme.test" + page);
        String session = "Cookie: " + undone.header("Set-Cookie").split(";", 2)[0];

        assertThat(undone.header("Location")).isEqualTo("http://acme.test" + page);
        assertThat(app.get(page, HOST, session).body()).isEqualTo("Undone null");
    }

    @Test
    void templatesKnowTheCurrentPage() {
        assertThat(app.get("/app/projects/a%20b?sort=name&q=%26+x&page=1", HOST)
                        .body()
                        .lines())
                .containsExactly(
                        "<p>/app/de/projects/a%20b?sort=name&amp;q=%26+x&amp;page=1</p>",
                        "<p>/app/projects/a%20b?q=%26+x&amp;page=2</p>", "<p>true false</p>");
        assertThat(app.get("/app/annotated", HOST).body().lines())
                .containsExactly(
                        "<p>/app/annotated?locale=de</p>", "<p>/app/annotated?page=2</p>", "<p>false false</p>");
    }

    @Test
    void whatCannotBeRightThrows() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Redirect.to("about").withStatus(200));
        for (Object value : List.of(new Pages(), new Note(1))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> app.router().url("about", Map.of("x", value)))
                    .withMessageContaining(
                            "A " + value.getClass().getSimpleName() + " has no text that could stand for it.");
        }
    }
}
