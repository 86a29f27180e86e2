package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.testing.RawHttp;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;

/** The Actuator endpoint, on a management port of its own. */
class EndpointTests {

    @TempDir
    static Path folder;

    private static final String ROUTE_FILE = """
            routes:
              - {get: /about, view: about, without-auth: true}
              - {when: /about, methods: GET, middleware: [log, auth]}
              - {group: /help, routes: [{otherwise: help, error: NOT_FOUND_ERROR, auth: true}]}
            """;

    private static TestApp app;

    @BeforeAll
    static void start() throws IOException {
        app = TestApp.with(Help.class)
                .actuator()
                .properties(
                        "management.server.port=0",
                        "management.server.address=127.0.0.1",
                        "management.endpoints.web.exposure.include=beacon,mappings",
                        "spring.jackson.property-naming-strategy=SNAKE_CASE",
                        "beacon.files=file:" + Files.writeString(folder.resolve("routes.yml"), ROUTE_FILE))
                .routes(router -> ShopRoutes.at(router, 7)
                        .get("/users/{id:int}(/:tab)", request -> "user")
                        .withName("user")
                        .withDefault("tab", "posts")
                        .withAttribute("since", Duration.ofDays(1))
                        .withMiddleware("log")
                        .withoutAuth())
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Accept: */*", "Accept: application/json", "X-No-Accept: 1"})
    void givesProgramsTheTable(String accept) {
        assertThat(json("/actuator/beacon", accept).<Object>read("$.routes[0]")).isEqualTo(JsonPath.read("""
                        {"methods": ["GET"], "path": "/users/{id:int}(/:tab)", "name": "user", "handler": "lambda in EndpointTests",
                         "middleware": ["log"], "access": "public", "auth": [], "secure": false,
                         "constraints": {"id": "int"}, "defaults": {"tab": "posts"}, "attributes": {"since": "PT24H"},
                         "source": "Shop.java:7"}""", "$"));
    }

    @Test
    void givesFallbacksAndWhensToo() {
        DocumentContext table = json("/actuator/beacon");

        assertThat(table.<String>read("$.fallbacks[0].error")).isEqualTo("NOT_FOUND_ERROR");
        assertThat(table.<Object>read("$.fallbacks[0].route['path', 'handler', 'access']"))
                .isEqualTo(Map.of("path", "/help/**", "handler", "help", "access", "guarded"));
        assertThat(table.<Object>read("$.whens")).isEqualTo(JsonPath.read("""
                        [{"methods": ["GET"], "path": "/about", "middleware": ["log", "auth"],
                          "auth": ["isAuthenticated()"], "source": "routes.yml:3"}]""", "$"));
    }

    @Test
    void givesBrowsersTheExplorer() {
        Response response = get("/actuator/beacon?url=/x", "Accept: text/html,application/xml;q=0.9,*/*;q=0.8");

        assertThat(response.header("Content-Type")).startsWith("text/html");
        assertThat(response.body()).contains("<title>Beacon routes</title>");
    }

    @Test
    void explainsARequest() {
        DocumentContext found = json("/actuator/beacon?url=/users/7");
        assertThat(found.<Boolean>read("$.found")).isTrue();
        assertThat(found.<String>read("$.route.name")).isEqualTo("user");
        assertThat(found.<Object>read("$.params")).isEqualTo(Map.of("id", "7", "tab", "posts"));

        DocumentContext missed = json("/actuator/beacon?method=post&url=/users/7");
        assertThat(missed.<Integer>read("$.status")).isEqualTo(405);
        assertThat(missed.<String>read("$.error")).isEqualTo("METHOD_NOT_ALLOWED");
        assertThat(missed.<List<String>>read("$.nearMisses[*].reason")).containsExactly("METHOD");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"method=GET", "url=", "url=users", "url=ftp://a/b", "url=/a&method=", "url=/a&method=G%20T"})
    void refusesBadInput(String query) {
        assertThat(get("/actuator/beacon?" + query).status()).isEqualTo(400);
    }

    @Test
    void tellsHowTheLastReloadWent() throws IOException {
        Files.writeString(folder.resolve("routes.yml"), ROUTE_FILE.replace("view", "veiw"));
        assertThatThrownBy(app.router()::reload).isInstanceOf(InvalidRoutesException.class);
        DocumentContext failed = json("/actuator/beacon");
        assertThat(failed.<Boolean>read("$.lastReload.succeeded")).isFalse();
        assertThat(failed.<String>read("$.lastReload.error")).contains("veiw");
        assertThat(failed.<String>read("$.routes[1].path")).isEqualTo("/about");

        Files.writeString(folder.resolve("routes.yml"), ROUTE_FILE.replace("/about", "/us"));
        app.router().reload();
        DocumentContext mended = json("/actuator/beacon");
        assertThat(mended.<Boolean>read("$.lastReload.succeeded")).isTrue();
        assertThat(mended.<String>read("$.routes[1].path")).isEqualTo("/us");
    }

    @Test
    void addsASectionToTheMappings() {
        assertThat(json("/actuator/mappings").<List<String>>read("$.contexts.*.mappings.beacon[*].name"))
                .containsExactly("user");
    }

    @Test
    void isNotOnTheApplicationsPort() {
        assertThat(app.get("/actuator/beacon").status()).isEqualTo(404);
    }

    @Test
    void isNotExposedByDefault() {
        try (TestApp plain = TestApp.with().actuator().start()) {
            assertThat(plain.get("/actuator").status()).isEqualTo(200);
            assertThat(plain.get("/actuator/beacon").status()).isEqualTo(404);
        }
    }

    private static DocumentContext json(String target, String... headers) {
        Response response = get(target, headers);
        assertThat(response.status()).as(response.body()).isEqualTo(200);
        return JsonPath.parse(response.body());
    }

    private static Response get(String target, String... headers) {
        int port = app.context().getEnvironment().getRequiredProperty("local.management.port", Integer.class);
        return RawHttp.send(port, "GET", target, null, headers);
    }

    static class Help {

        @Bean
        Handler help() {
            return request -> "help";
        }
    }
}
