package dev.beacon.demo;

import static dev.beacon.test.BeaconAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/** The gallery as a program sees it. */
class HttpTests extends RunningGallery {

    private static final Pattern EXAMPLE = Pattern.compile(
            "\\$ curl (?<head>-sI )?(?:-u (?<user>\\w+):(?<password>\\w+) )?localhost:8080(?<path>\\S+)(?: \\| grep (?<word>\\S+))?\\R(?<output>.*)");

    private static final Pattern CSRF_TOKEN = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)\"");

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();

    /** Sends what curl would, so that the test needs neither curl nor a shell. */
    @Test
    void theCurlExamplesGiveWhatTheReadmeSays() throws Exception {
        String readme = Files.readString(Path.of("..", "README.md"));
        int examples = 0;
        for (Matcher example = EXAMPLE.matcher(readme); example.find(); examples++) {
            boolean head = example.group("head") != null;
            HttpRequest.Builder request =
                    request(example.group("path")).method(head ? "HEAD" : "GET", HttpRequest.BodyPublishers.noBody());
            if (example.group("user") != null) {
                request.header(
                        "Authorization",
                        "Basic " + HttpHeaders.encodeBasicAuth(example.group("user"), example.group("password"), null));
            }
            HttpResponse<String> response = send(request);
            String output = head
                    ? headLine(response, example.group("word"))
                    : response.body().strip();

            assertThat(output).as(example.group()).isEqualTo(example.group("output"));
        }
        assertThat(examples)
                .isEqualTo(StringUtils.countOccurrencesOf(readme, "$ curl"))
                .isPositive();
    }

    private static String headLine(HttpResponse<String> response, String word) {
        return word.equals("HTTP")
                ? "HTTP/1.1 " + response.statusCode()
                : word + ": " + response.headers().firstValue(word).orElse("");
    }

    @Test
    void theOpenApiDocumentPassesTheParser() throws Exception {
        SwaggerParseResult parsed =
                new OpenAPIV3Parser().readContents(send(request("/v3/api-docs")).body());

        assertThat(parsed.getMessages()).isEmpty();
        assertThat(parsed.getOpenAPI().getPaths())
                .containsOnlyKeys("/api/photos", "/api/photos/{id}", "/admin/stats", "/hello/{name}", "/status");
        assertThat(parsed.getOpenAPI().getPaths().get("/admin/stats").getGet().getResponses())
                .containsOnlyKeys("200", "401", "403");
        assertThat(parsed.getOpenAPI()
                        .getPaths()
                        .get("/api/photos/{id}")
                        .getGet()
                        .getResponses())
                .containsOnlyKeys("200", "404", "429");
        assertThat(parsed.getOpenAPI().getInfo().getTitle()).isEqualTo("Lantern");
    }

    @Test
    void oldAddressesRedirect() throws Exception {
        HttpResponse<String> response = send(request("/pictures/" + newest() + ".html"));

        assertThat(response.statusCode()).isEqualTo(301);
        assertThat(response.headers().firstValue("Location")).hasValue("/photos/" + newest());
    }

    @Test
    void badRequestsAreRefused() throws Exception {
        assertThat(send(request("/photos/0")).statusCode()).isEqualTo(404);
        assertThat(send(request("/photos/abc")).statusCode()).isEqualTo(404);
        assertThat(send(request("/photos/99999999999999999999")).statusCode()).isEqualTo(404);
        assertThat(send(request("/shared/" + newest())).statusCode()).isEqualTo(403);
        assertThat(send(request("/api/photos/0")).statusCode()).isEqualTo(404);
    }

    /** Signed in, so as to leave the anonymous callers' bucket to the other tests. */
    @Test
    void theApiIsThrottled() throws Exception {
        signIn("admin");
        HttpRequest.Builder request = request("/api/photos/" + newest());
        int served = 0;
        while (served < 500 && send(request).statusCode() == 200) {
            served++;
        }

        assertThat(served).isBetween(60, 499);
    }

    @Test
    void theMediaTypeChoosesTheStats() throws Exception {
        HttpRequest.Builder request = request("/admin/stats")
                .header("Authorization", "Basic " + HttpHeaders.encodeBasicAuth("admin", "admin", null));

        assertThat(send(request).body()).isEqualTo("{\"admin\":3,\"user\":6}");
        assertThat(send(request.setHeader("Accept", "text/csv")).body()).isEqualTo("account,photos\nadmin,3\nuser,6\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/csv", "application/json", "*/*"})
    void aProgramThatHasNotSignedInGets401(String type) throws Exception {
        HttpResponse<String> response = send(request("/admin/stats").setHeader("Accept", type));

        assertThat(response.statusCode()).isEqualTo(401);
        assertThat(response.headers().firstValue("WWW-Authenticate")).hasValue("Basic realm=\"Lantern\"");
    }

    @Test
    void theRestOfActuatorIsForAdmins() throws Exception {
        assertThat(send(request("/actuator/mappings")).statusCode()).isEqualTo(401);
        signIn("user");
        assertThat(send(request("/actuator/mappings")).statusCode()).isEqualTo(403);
        signIn("admin");
        assertThat(send(request("/actuator/mappings")).statusCode()).isEqualTo(200);
    }

    @Test
    void debuggingShowsTheNearMisses() throws Exception {
        try (ConfigurableApplicationContext context = SpringApplication.run(
                GalleryApplication.class,
                "--server.port=0",
                "--beacon.debug=true",
                "--spring.main.lazy-initialization=true")) {
            URI page = URI.create(
                    "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/photo");

            HttpResponse<String> response = send(HttpRequest.newBuilder(page).header("Accept", "text/html"));

            assertThat(response.statusCode()).isEqualTo(404);
            assertThat(response.body()).contains("/photos", "GalleryRoutes.java");
        }
    }

    @Test
    void nothingElseIsOpen(@Autowired Router router) {
        assertThat(router)
                .isOpenOnlyAt(
                        // The gallery
                        "ANY /",
                        "ANY /**",
                        "GET {account}.localhost/",
                        "GET /photos",
                        "GET /photos/:photo",
                        "GET /photos/:photo/image",
                        "GET /shared/{photo:int}",
                        "GET /login",
                        "GET /hello/{name}",
                        "GET /status",
                        "GET /gallery.php",
                        "GET /pictures/{photo:int}.html",
                        "GET /api/photos",
                        "GET /api/photos/{id}",
                        // Spring Boot
                        "GET /**",
                        "GET /webjars/**",
                        "ANY /error",
                        "GET /actuator/beacon",
                        "GET /actuator/beacon [produces=text/html;charset=UTF-8]",
                        // springdoc
                        "GET /swagger-ui.html",
                        "GET /swagger-ui/**",
                        "GET /swagger-ui/*index.html",
                        "GET /swagger-ui/*swagger-initializer.js",
                        "GET /webjars/*swagger-ui/**",
                        "GET /webjars/*swagger-ui/*index.html",
                        "GET /webjars/*swagger-ui/*swagger-initializer.js",
                        "GET /webjars/*swagger-ui/5.34.0/*index.html",
                        "GET /webjars/*swagger-ui/5.34.0/*swagger-initializer.js",
                        "GET /v3/api-docs",
                        "GET /v3/api-docs.yaml",
                        "GET /v3/api-docs/swagger-config");
    }

    /** Starts a session. With HTTP Basic, each request would wait for the password to be hashed. */
    private void signIn(String account) throws Exception {
        Matcher token = CSRF_TOKEN.matcher(send(request("/login")).body());
        assertThat(token.find()).isTrue();
        String form = "username=" + account + "&password=" + account + "&_csrf=" + token.group(1);
        HttpResponse<String> response = send(request("/login")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form)));
        assertThat(response.headers().firstValue("Location").orElseThrow()).endsWith("/");
    }

    private long newest() {
        return photos.all().get(0).id();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Accept", "*/*");
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
