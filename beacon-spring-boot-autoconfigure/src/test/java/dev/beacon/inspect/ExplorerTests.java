package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.beacon.Handler;
import dev.beacon.RouterDsl;
import dev.beacon.Source;
import dev.beacon.testing.Chromium;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** The explorer in a real browser, with 20,000 routes and Spring Security's default headers. */
@Tag("slow")
class ExplorerTests {

    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String ROUTE_FILE = "routes: [{get: /last, view: last}]";

    @TempDir
    static Path folder;

    private static ChromeDriver browser;
    private static TestApp app;

    @BeforeAll
    static void start() throws IOException {
        browser = Chromium.start();
        app = TestApp.with(Open.class)
                .actuator()
                .security()
                .properties("management.endpoints.web.exposure.include=beacon", "beacon.debug=true")
                .properties("beacon.files=file:" + Files.writeString(folder.resolve("routes.yml"), ROUTE_FILE))
                .routes(ExplorerTests::routes)
                .start();
    }

    private static void routes(RouterDsl router) {
        Handler handler = request -> "ok";
        router.get("/users/{id:int}", handler)
                .withName("user")
                .withMiddleware("log")
                .withoutAuth();
        router.get("/users/:name", handler).withName("user.named");
        router.delete("/users/{id:int}", handler).withName("user.delete").withAuth("hasRole('ADMIN')");
        router.at(new Source(MARKUP, 1)).get("/odd/<i>", handler).withAttribute(MARKUP, MARKUP);
        router.group("/odd", odd -> odd.otherwise(handler).withoutAuth());
        router.when("/v1/**", "role:STAFF");
        for (int i = 4; i < 19_999; i++) {
            router.get("/v" + i / 1000 + "/things" + i + "/:id", handler);
        }
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.quit();
        }
        if (app != null) {
            app.close();
        }
    }

    @BeforeEach
    void open() {
        open("");
    }

    private static void open(String query) {
        browser.get("http://127.0.0.1:" + app.port() + "/actuator/beacon" + query);
        eventually(() -> assertThat(text("#count")).isEqualTo("20,008 endpoints"));
    }

    /** A script error, or anything that the page's policy blocked, is logged as severe. */
    @AfterEach
    void theBrowserReportsNothing() {
        assertThat(browser.manage().logs().get("browser").getAll())
                .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE));
    }

    @Test
    void filtersByWordsAndByAudience() {
        press("/", "users INT");
        assertThat(column(3)).containsExactly("user", "user.delete");
        assertThat(texts("#audience b")).containsExactly("2", "1", "0", "1", "0", "0");

        find("#audience [value=RESTRICTED]").click();
        assertThat(column(7)).containsExactly("auth: hasRole('ADMIN')");
        assertThat(text("#count")).isEqualTo("1 of 20,008 endpoints");

        find("#kind [value=unmarked]").click();
        assertThat(text("#empty")).isEqualTo("No endpoint fits the filter.");
    }

    @Test
    void groupsAndCollapses() {
        find("#group [value=prefix]").click();
        assertThat(texts(".heading")).startsWith("/users3", "/odd2", "/v0996");

        find(".heading").click();
        assertThat(column(2)).first().isEqualTo("/odd/<i>");
    }

    @Test
    void reachesTheLastRouteByKeyboardWhileDrawingOnlyAScreenful() {
        find("#kind [value=ROUTE]").click();
        find("#filter").click();
        press(Keys.ARROW_DOWN, Keys.END, Keys.ARROW_UP);
        assertThat(text(".row.active")).contains("/v19/things19998/:id");
        assertThat(column(2)).hasSizeLessThan(60).endsWith("/last");

        press(Keys.ENTER);
        assertThat(text("dialog[open]")).contains("/v19/things19998/:id", "unmarked");
        press(Keys.ESCAPE, Keys.HOME);
        assertThat(text(".row.active")).contains("/users/{id:int}");

        browser.executeScript("document.getElementById('grid').scrollTop = 34 * 10000");
        eventually(() -> assertThat(column(2)).contains("/v10/things10000/:id"));
    }

    @Test
    void explainsAUrlAsItIsTyped() throws IOException {
        press("e", "/usres/ada");
        eventually(() -> assertThat(text("#answer")).contains("404", "spelling", "has 'users', not 'usres'"));

        find("#url").clear();
        find("#url").sendKeys("/users/7");
        eventually(() -> assertThat(text("#answer")).contains("Found", "id = \"7\"", "outranked"));
        assertThat(text(".row.winner")).contains("/users/{id:int}", "public");
        assertThat(browser.getCurrentUrl()).endsWith("?method=GET&url=%2Fusers%2F7");
        assertThat(screenshot("light")).isNotEqualTo(screenshot("dark"));

        find("#method").sendKeys("POST");
        eventually(() -> assertThat(text("#answer")).contains("405", "does not serve POST"));
    }

    @Test
    void showsFallbacksAndTheChecksOfAWhen() throws IOException {
        press("e", "/v1/things1000/7");
        eventually(() -> assertThat(text("#answer")).contains("Found", "hasRole('STAFF')"));

        assertThat(text("#rules")).isEqualTo("1 fallback, 1 when rule");
        find("#rules").click();
        assertThat(text("dialog[open]")).contains("/odd/**", "public", "/v1/**", "hasRole('STAFF')");
        Files.write(Path.of("target", "explorer-rules.png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    @Test
    void showsMarkupAsText() {
        open("?url=/users/%3Cimg%20src=x%20onerror=alert(1)%3E");
        eventually(() -> assertThat(text("#answer")).contains("name = \"" + MARKUP + "\""));

        find("#line-3").click();
        assertThat(text("dialog[open]")).contains("/odd/<i>", MARKUP + " = " + MARKUP, MARKUP + ":1");
        assertThat(browser.findElements(By.cssSelector("img, i"))).isEmpty();
    }

    @Test
    void showsAFailedReloadAboveTheRoutesThatAreStillServed() throws IOException {
        Files.writeString(folder.resolve("routes.yml"), ROUTE_FILE.replace("view", "veiw"));
        assertThatThrownBy(app.router()::reload).hasMessageContaining("veiw");

        open("");
        assertThat(find("#problem").getText()).contains("The last reload failed", "veiw");
    }

    @Test
    void theDebugPageIsStyledUnderItsOwnPolicy() throws IOException {
        browser.get("http://127.0.0.1:" + app.port() + "/usres/7");

        assertThat(text(".misses")).contains("has 'users', not 'usres'");
        assertThat(find("main").getCssValue("max-width")).isEqualTo("760px");
        assertThat(browser.manage().logs().get("browser").getAll())
                .allMatch(entry -> entry.getMessage().contains("404"));
        Files.write(Path.of("target", "debug-page.png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    /** Saves what the page looks like in a colour scheme, and returns its background. */
    private static String screenshot(String scheme) throws IOException {
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        Files.write(Path.of("target", "explorer-" + scheme + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        return find("body").getCssValue("background-color");
    }

    private static void press(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static List<String> column(int number) {
        return texts("#rows .row > :nth-child(" + number + ")");
    }

    private static String text(String selector) {
        return String.join("\n", texts(selector));
    }

    /** Read in one step, since rows are drawn anew all the time. */
    private static List<String> texts(String selector) {
        String script = "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)";
        return ((List<?>) browser.executeScript(script, selector))
                .stream().map(String::valueOf).toList();
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofMinutes(1)).pollInSameThread().untilAsserted(assertion);
    }

    static class Open {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }
    }
}
