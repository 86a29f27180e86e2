package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Explanations, the listing, the JSON and the debug page of an application that is more than its routes. */
@ExtendWith(OutputCaptureExtension.class)
class WholeApplicationTests {

    private static final String BROWSER = "Accept: text/html";

    @TempDir
    static Path files;

    private static TestApp app;
    private static Router router;

    @BeforeAll
    static void start() throws IOException {
        app = WholeApplication.builder(files).properties("beacon.debug=true").start();
        router = app.router();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void explainsAnAnnotatedMethod() {
        assertThat(router.explain("DELETE", "/orders/7")).hasToString("""
                DELETE /orders/7
                  Result      found
                  Endpoint    DELETE /orders/{id} (annotated)
                  Handler     Orders::cancel
                  Audience    restricted
                  Because     chain: authenticated; @PreAuthorize: hasRole('ADMIN')""");
    }

    @Test
    void addsTheAudienceToARoute() {
        assertThat(router.explain("GET", "/orders/7/lines")).hasToString("""
                GET /orders/7/lines
                  Result      found
                  Route       GET /orders/:id/:part (Shop.java:3)
                  Handler     lambda in WholeApplication
                  Parameters  id = '7', part = 'lines'
                  Audience    signed in
                  Because     chain: authenticated""");
    }

    @Test
    void givesTheAudienceOfTheOneUrlAndKeepsTheMatchOfTheRoutes() {
        Explanation open = router.explain("GET", "/open.css");

        assertThat(open.endpoint().getKind()).isEqualTo(Endpoint.Kind.STATIC);
        assertThat(open.endpoint().getAudience()).isEqualTo(Endpoint.Audience.ANYONE);
        assertThat(open.match().getError()).isEqualTo(RouterError.NOT_FOUND_ERROR);
        assertThat(router.explain("GET", "/members.css").endpoint().getAudience())
                .isEqualTo(Endpoint.Audience.SIGNED_IN);
        assertThat(router.explain("GET", "/absent.css").endpoint()).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            POST   | /login             | UsernamePasswordAuthenticationFilter answers
            GET    | /login             | DefaultLoginPageGeneratingFilter answers
            POST   | /logout            | LogoutFilter answers
            POST   | /fn/x              | CsrfFilter refuses it without a CSRF token
            GET    | /legacy/page       | may answer first: WholeApplication.Legacy.
            GET    | /orders/7/invoice  | The route GET /orders/:id/:part fits too
            GET    | /ordres/7          | GET /orders/{id} (Orders::show)
            GET    | /orders            | has one more segment, '{id}'
            POST   | /baskte            | has 'basket', not 'baskte', and does not serve POST
            GET    | /webjars/x.js      | has no such file
            POST   | /photos            | needs other headers, query parameters or media types
            PUT    | /photos            | GET, HEAD, OPTIONS, POST
            GET    | /%zz               | 400
            """)
    void tellsWhatElseBearsOnARequest(String method, String url, String text) {
        assertThat(router.explain(method, url).toString()).contains(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/{", "/{a:(}", "/a//b", "/../open.css", "/a%2Fb", "/;x", "/*", "/%00", "/a b", "http://[/"})
    void explainsAnOddUrlAsNotServed(String url) {
        assertThat(router.explain("GET", url).endpoint()).isNull();
    }

    @Test
    void followsTheServletPathAndAnAcceptedTrailingSlash() throws IOException {
        try (TestApp below = WholeApplication.builder(files)
                .properties("server.servlet.context-path=/shop", "spring.mvc.servlet.path=/app")
                .properties("beacon.trailing-slash=accept")
                .start()) {
            for (String path :
                    List.of("/shop/app/photos/", "/shop/app/open.css", "/shop/app/orders/7", "/shop/photos")) {
                String answer = below.get(
                                "/shop/app/actuator/beacon?url=http://localhost" + path, WholeApplication.USER)
                        .body();
                Response real = below.get(path, WholeApplication.USER);

                assertThat(JsonPath.<List<String>>read(answer, "$..outcome.endpoint.handler"))
                        .as(path)
                        .isEqualTo(real.status() == 200 ? List.of(real.body()) : List.of());
            }
        }
    }

    @Test
    void listsEveryEndpointAndCountsAudiencesWhereChecksWouldMislead() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RouteTable table = app.context().getBean(LiveTable.class).current();
        PrintAndExit.print(
                "routes", router, table, app.context(), new PrintStream(out, true, StandardCharsets.UTF_8), System.err);

        assertThat(out.toString(StandardCharsets.UTF_8).replaceAll(" +", " "))
                .contains("Shop.java:3 signed in\n", "\n5 routes: 1 anyone, 3 signed in, 1 restricted\n")
                .contains("\nannotated DELETE /orders/{id} Orders::cancel restricted\n", " other endpoints: ")
                .doesNotContain("guarded");
    }

    @Test
    void givesProgramsTheEndpointsAndTheOutcome() {
        DocumentContext table = JsonPath.parse(app.get("/actuator/beacon").body());
        assertThat(table.<Object>read("$.endpoints[?(@.path == '/photos/:id')]"))
                .isEqualTo(JsonPath.read("""
                [{"methods": ["DELETE"], "path": "/photos/:id", "handler": "lambda in WholeApplication", "kind": "ROUTE",
                  "audience": "RESTRICTED", "rules": ["chain: permitAll", "auth: hasRole('ADMIN')"], "route": 1}]""", "$"));
        assertThat(table.<String>read("$.findings[0]")).startsWith("@Secured on Orders::invoice does nothing");

        DocumentContext answer =
                JsonPath.parse(app.get("/actuator/beacon?url=/open.css").body());
        assertThat(answer.<Boolean>read("$.found")).isFalse();
        assertThat(answer.<Object>read("$.outcome")).isEqualTo(JsonPath.read("""
                {"by": "SPRING", "allowedMethods": [], "notes": [], "nearMisses": [],
                 "endpoint": {"methods": ["GET"], "path": "/**", "handler": "static files", "kind": "STATIC",
                              "audience": "ANYONE", "rules": ["chain: permitAll"]}}""", "$"));
    }

    @Test
    void theDebugPageKnowsAnnotatedMethods() {
        assertThat(app.get("/baskte", BROWSER, WholeApplication.USER).body())
                .contains("<code>/basket</code>", "Basket::show · audience: signed in");

        Response refused = app.send("PUT", "/basket", "", BROWSER, WholeApplication.USER);
        assertThat(refused.status()).isEqualTo(405);
        assertThat(refused.header("Allow")).contains("GET");
        assertThat(refused.body()).contains("Basket::show", "does not serve PUT");
    }

    @Test
    void theExplanationIsLoggedWhereAFallbackAnswers(CapturedOutput log) {
        app.context().getBean(LoggingSystem.class).setLogLevel(DebugPage.class.getName(), LogLevel.INFO);

        assertThat(app.get("/photos/7", BROWSER).body()).isEqualTo("fallback");
        await().untilAsserted(() -> assertThat(log)
                .containsOnlyOnce("GET http://")
                .contains("DELETE /photos/:id (Shop.java:2)", "does not serve GET"));
    }
}
