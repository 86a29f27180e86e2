package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.beacon.testing.Chromium;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** Holds what the explorer says in a real browser against what the server answers. */
@Tag("slow")
class ExplorerAgreesTests {

    @TempDir
    static Path files;

    private static ChromeDriver browser;

    @BeforeAll
    static void startTheBrowser() {
        browser = Chromium.start();
        browser.manage().window().setSize(new Dimension(1280, 900));
    }

    @AfterAll
    static void stopTheBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class AtAnyRoot {

        TestApp app;

        abstract String root();

        @BeforeAll
        void start() throws IOException {
            app = WholeApplication.builder(files)
                    .properties("server.servlet.context-path=" + root())
                    .start();
            open("");
        }

        @AfterAll
        void stop() {
            app.close();
        }

        void open(String query) {
            browser.get("http://127.0.0.1:" + app.port() + root() + "/actuator/beacon" + query);
            await().pollInSameThread().until(() -> text("#count").matches("\\d+ endpoints"));
        }

        @ParameterizedTest
        @CsvSource(textBlock = """
                GET,     /photos,
                PUT,     /photos,
                POST,    /photos,
                POST,    /photos,           Content-Type: image/png
                GET,     /photos/,
                GET,     /photos/7,
                DELETE,  /photos/7,
                GET,     /orders/7,
                DELETE,  /orders/7,
                PUT,     /orders/7,
                OPTIONS, /orders/7,
                GET,     /orders/7/lines,
                GET,     /orders/7/invoice,
                GET,     /orders/7/invoice, Accept: text/plain
                GET,     /basket,
                PUT,     /uploads,
                PUT,     /uploads,          Content-Type: text/csv
                PUT,     /uploads,          Content-Type: text/plain
                GET,     /fn/x,
                GET,     /ping,
                DELETE,  /ping,
                GET,     /open.css,
                POST,    /open.css,
                OPTIONS, /open.css,
                GET,     /members.css,
                GET,     /absent.css,
                GET,     /actuator/health,
                POST,    /actuator/health,
                """)
        void agreesWithTheServer(String method, String path, String header) {
            String url = "127.0.0.1:" + app.port() + root() + path;
            String verdict = ask(method + " " + url + (header == null ? "" : " -H " + header));
            Function<String, Response> as =
                    caller -> app.send(method, root() + path, null, caller, header == null ? "X-Plain: 1" : header);
            Response response = as.apply(WholeApplication.ADMIN);

            if (!verdict.equals("Found")) {
                assertThat(verdict).isEqualTo(String.valueOf(response.status()));
                assertThat(text("#answer dl").contains("Fallback"))
                        .isEqualTo(response.body().equals("fallback"));
                return;
            }
            assertThat(response.status()).isBetween(200, 204);
            if (!path.startsWith("/actuator")) {
                assertThat(text("#answer dd")).startsWith(response.body());
            }
            String audience = as.apply("X-Anonymous: 1").status() < 300
                    ? "anyone"
                    : as.apply(WholeApplication.USER).status() < 300 ? "signed in" : "restricted";
            assertThat(text("#answer .access:is(.ANYONE, .SIGNED_IN, .RESTRICTED)"))
                    .isEqualTo(audience);
        }

        @Test
        void saysThatAFilterAnswersTheLoginForm() {
            assertThat(ask("post /login")).isEqualTo("Filter");
            assertThat(app.send("POST", root() + "/login", "").header("Location"))
                    .contains("/login", "error");
        }

        @Test
        void readsAPathWithoutTheContextPathAndAWholeUrlWithIt() {
            assertThat(ask("GET open.css")).isEqualTo("Found");
            assertThat(ask("localhost:" + app.port() + "/photos").replace("Found", "200"))
                    .isEqualTo(String.valueOf(app.get("/photos").status()));
        }
    }

    @Nested
    class UnderAContextPath extends AtAnyRoot {

        @Override
        String root() {
            return "/shop";
        }
    }

    @Nested
    class AtTheRoot extends AtAnyRoot {

        @Override
        String root() {
            return "";
        }

        @Test
        void filtersByKindAndAudienceAndTellsWhy() {
            open("");
            click("#kind [value=ANNOTATED]");
            click("#audience [value=RESTRICTED]");
            click("#line-0");
            assertThat(text("#count")).startsWith("1 of");
            assertThat(text("dialog[open]")).contains("Orders::cancel", "@PreAuthorize: hasRole('ADMIN')");

            open("");
            browser.findElement(By.id("filter")).sendKeys("public photos");
            assertThat(text("#rows"))
                    .contains("marked public", "Orders::addPhoto")
                    .doesNotContain("DELETE");
            click("#findings");
            assertThat(text("dialog[open]")).contains("@Secured on Orders::invoice does nothing");
            open("");
        }

        @Test
        void keepsAnUnusualMethodOfASharedLink() {
            open("?method=purge&url=/orders/7");
            await().pollInSameThread().until(() -> text("#answer").contains("does not serve PURGE"));
        }

        @Test
        void showsTheLineNumberOfALongFileName() throws IOException {
            ask("DELETE /orders/7");
            Files.write(Path.of("target", "explorer-1280.png"), browser.getScreenshotAs(OutputType.BYTES));

            assertThat(browser.executeScript("""
                    const line = document.querySelector("#line-0 .source").lastChild;
                    const { right, top } = line.getBoundingClientRect();
                    return document.elementFromPoint(right - 2, top + 17) === line && line.textContent;
                    """)).isEqualTo(":123");
        }
    }

    /** Puts a request in the box, and returns the badge of its answer. */
    private static String ask(String typed) {
        browser.executeScript("""
                document.getElementById("answer").replaceChildren();
                const box = document.getElementById("url");
                box.value = arguments[0];
                box.form.requestSubmit();
                """, typed);
        return await().pollInSameThread().until(() -> text("#answer .status"), badge -> !badge.isEmpty());
    }

    private static void click(String selector) {
        browser.findElement(By.cssSelector(selector)).click();
    }

    private static String text(String selector) {
        return (String)
                browser.executeScript("return document.querySelector(arguments[0])?.textContent ?? ''", selector);
    }
}
