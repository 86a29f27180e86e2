package dev.beacon.inspect;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.beacon.Endpoint;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.Explanation.Reason;
import dev.beacon.RouterDsl;
import dev.beacon.testing.Chromium;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Explanations of an application under a context path, with finders, subdomains, hidden methods and a firewall. */
@Tag("slow")
class GalleryExplanationTests {

    private static final String BROWSER = "Accept: text/html";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Gallery.class, Photos.class, Pages.class)
                .security()
                .actuator()
                .properties("server.servlet.context-path=/app", "beacon.debug=true")
                .properties("management.endpoints.web.exposure.include=beacon")
                .properties("spring.mvc.hiddenmethod.filter.enabled=true")
                .routes(GalleryExplanationTests::routes)
                .start();
    }

    private static void routes(RouterDsl router) {
        router.get("/photos", request -> "index");
        router.get("/photos/:photo", request -> "show").withBinding("photo", to(Photos::find));
        router.delete("/photos/:photo", request -> "destroy");
        router.get("/app/settings", request -> "settings");
        router.get("/files/:name", request -> "file");
        router.domain(":account.localhost", site -> {
                    site.get("/", request -> "account");
                    site.otherwise(request -> null);
                })
                .withBinding("account", request -> request.param("account").equals("user") ? "found" : null);
        router.domain("shop.example.com", site -> site.get("/", request -> "shop"));
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void namesTheFinderAndItsPossible404() {
        assertThat(app.router().explain("GET", "/photos/999").toString())
                .contains("found, or 404 if a finder finds nothing", "Finders     Photos::find for photo = '999'");
        assertThat(app.router().explain("DELETE", "/photos/999").toString()).doesNotContain("inder");
    }

    @Test
    void theDebugPageTellsOfAFinderThatFoundNothing() {
        Response photo = app.get("/app/photos/999", BROWSER);
        Response account = app.get("/app/", BROWSER, "Host: nobody.localhost");

        assertThat(photo.status()).isEqualTo(404);
        assertThat(photo.body())
                .contains("The route GET /photos/:photo fits, but its finder found nothing: Photos::find for photo");
        assertThat(account.status()).isEqualTo(404);
        assertThat(account.body())
                .contains("its finder found nothing", "nobody")
                .doesNotContain("No route");
    }

    @Test
    void theDebugPageLeavesAHandlersOwn405Alone() {
        Response response = app.get("/app/refusing", BROWSER);

        assertThat(response.status()).isEqualTo(405);
        assertThat(response.body()).doesNotContain("beacon.debug");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            GET,  /photos,                  /app/photos,                  GET http://localhost/app/photos
            GET,  /app/photos,              /app/photos,                  GET http://localhost/app/photos
            GET,  /app/settings,            /app/app/settings,            GET http://localhost/app/app/settings
            GET,  /app/nothing,             /app/nothing,                 GET http://localhost/app/nothing
            GET,  /photos/?a=b,             /app/photos/?a=b,             GET http://localhost/app/photos/
            GET,  http://a.b/app/photos/,   /app/photos/,                 GET http://a.b/app/photos/
            POST, /photos/3?_method=DELETE, /app/photos/3?_method=DELETE, DELETE http://localhost/app/photos/3
            POST, /photos/3?_method=GET,    /app/photos/3?_method=GET,    POST http://localhost/app/photos/3
            GET,  /photos//3,               /app/photos//3,               GET http://localhost/app/photos//3
            GET,  /files/a b,               /app/files/a%20b,             GET http://localhost/app/files/a b
            GET,  /files/caf%C3%A9,         /app/files/caf%C3%A9,         GET http://localhost/app/files/caf%C3%A9
            GET,  /files/a;b,               /app/files/a;b,               GET http://localhost/app/files/a;b
            GET,  /files/a%2Eb,             /app/files/a%2Eb,             GET http://localhost/app/files/a%2Eb
            """)
    void saysWhatTheServerDoesAndHowItReadTheUrl(String method, String typed, String sent, String readAs) {
        Map<String, Object> answer = explain(method, typed).read("$");
        Map<String, Object> outcome = JsonPath.read(answer, "$.outcome");
        Response response = app.send(method, sent, null);

        assertThat(outcome.getOrDefault("status", 200)).isEqualTo(response.status());
        assertThat(answer.get("redirect")).isEqualTo(response.header("Location"));
        assertThat(answer.get("readAs")).isEqualTo(readAs);
    }

    @Test
    void hintsAtTheContextPathWhereBothReadingsAreServed() {
        assertThat(explain("GET", "/app/settings").<String>read("$.outcome.notes[0]"))
                .contains("If you meant /app as its root");
    }

    @Test
    void goFollowsAHiddenMethodToo() {
        assertThat(app.router().go("POST", "/photos/3?_method=DELETE").getRoute())
                .hasToString("DELETE /photos/:photo");
        assertThat(app.router().explain("POST", "/photos/3?_method=DELETE").toString())
                .contains("Read as     DELETE http://localhost/photos/3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /docs/   | /docs/*index.html | MISSING_SEGMENT | has one more segment, '*index.html'
            /files   | /files/:name      | MISSING_SEGMENT | has one more segment, ':name'
            /v12/old | /v?/old           | CONSTRAINT      | has a wildcard that '12' does not fit
            """)
    void aNearMissShowsThePatternAsItWasWritten(String url, String path, Reason reason, String detail) {
        NearMiss miss = app.router().explain("GET", url).nearMisses().get(0);

        assertThat(miss.endpoint().getPath()).isEqualTo(path);
        assertThat(miss.route() != null).isEqualTo(miss.endpoint().getKind() == Endpoint.Kind.ROUTE);
        assertThat(miss.reason()).isEqualTo(reason);
        assertThat(miss.detail()).isEqualTo(detail);
    }

    private static DocumentContext explain(String method, String url) {
        String query = "?method=" + method + "&url=" + URLEncoder.encode(url, StandardCharsets.UTF_8);
        return JsonPath.parse(app.get("/app/actuator/beacon" + query).body());
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class InTheExplorer {

        private ChromeDriver browser;

        @BeforeAll
        void startTheBrowser() {
            browser = Chromium.start();
        }

        @AfterAll
        void stopTheBrowser() {
            if (browser != null) {
                browser.quit();
            }
        }

        @BeforeEach
        void open() {
            browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
            browser.get("http://127.0.0.1:" + app.port() + "/app/actuator/beacon");
            await().pollInSameThread().until(() -> text("#count").matches("\\d+ endpoints"));
        }

        @ParameterizedTest
        @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                /photos/999          | Found or 404 | Photos::find looks up photo. If it finds nothing, the answer is 404.
                user.localhost/app/  | Found or 404 | GET http://user.localhost/app/
                user.localhost       | 404          | The URL is outside the application, whose paths start with /app.
                shop.example.com     | 404          | GET http://shop.example.com/
                site.css             | 404          | GET http://localhost/app/site.css
                /photos/             | 308          | Redirected to /app/photos
                /photos//3           | 400          | firewall rejects this request
                /photos -H Accept    | ""           | 'Accept' is not a header: write it as Name: value.
                /photos -H           | ""           | is not a header
                """)
        void answers(String typed, String badge, String words) {
            ask(typed, words);

            assertThat(text("#answer .status")).isEqualTo(badge);
        }

        @Test
        void theFilterAndTheTableAgreeAfterEscape() {
            browser.findElement(By.id("filter")).sendKeys("settings", Keys.ESCAPE);

            assertThat(browser.findElement(By.id("filter")).getDomProperty("value"))
                    .isEqualTo("settings");
            assertThat(text("#count")).startsWith("1 of");
            assertThat(browser.switchTo().activeElement().getDomAttribute("id")).isEqualTo("grid");
        }

        @Test
        void aPhoneShowsTheWholeAnswerAndRowsOfTheTable() throws IOException {
            browser.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", 375, "height", 667, "deviceScaleFactor", 1, "mobile", true));
            ask("/photos/999", "does not serve GET");
            Files.write(Path.of("target", "explorer-phone.png"), browser.getScreenshotAs(OutputType.BYTES));

            assertThat(browser.executeScript("""
                    const answer = document.getElementById("answer");
                    return [answer.scrollHeight - answer.clientHeight, document.documentElement.scrollWidth];
                    """)).isEqualTo(List.of(0L, 375L));
            assertThat(browser.executeScript("""
                    scrollTo(0, document.body.scrollHeight);
                    const { left, top } = document.getElementById("line-4").getBoundingClientRect();
                    return document.elementFromPoint(left + 30, top + 17)?.closest(".row")?.id;
                    """)).isEqualTo("line-4");
            Files.write(Path.of("target", "explorer-phone-table.png"), browser.getScreenshotAs(OutputType.BYTES));
        }

        private void ask(String typed, String words) {
            browser.findElement(By.id("url")).sendKeys(typed, Keys.ENTER);
            await().pollInSameThread()
                    .untilAsserted(() -> assertThat(text("#answer")).contains(words));
        }

        private String text(String selector) {
            return (String)
                    browser.executeScript("return document.querySelector(arguments[0])?.textContent ?? ''", selector);
        }
    }

    record Photo(int id) {}

    static class Photos {

        Optional<Photo> find(int photo) {
            return photo < 100 ? Optional.of(new Photo(photo)) : Optional.empty();
        }
    }

    @RestController
    static class Pages {

        @GetMapping({"/docs/*index.html", "/v?/old"})
        String page() {
            return "page";
        }

        @GetMapping("/refusing")
        String refuse() throws HttpRequestMethodNotSupportedException {
            throw new HttpRequestMethodNotSupportedException("GET");
        }
    }

    static class Gallery {

        /** It allows what the default one rejects, so an explanation must ask this one. */
        @Bean
        WebSecurityCustomizer firewall() {
            StrictHttpFirewall firewall = new StrictHttpFirewall();
            firewall.setAllowSemicolon(true);
            return web -> web.httpFirewall(firewall);
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .csrf(csrf -> csrf.disable())
                    .build();
        }
    }
}
