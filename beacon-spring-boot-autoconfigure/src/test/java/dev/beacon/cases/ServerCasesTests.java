package dev.beacon.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMatch;
import dev.beacon.RouterError;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.springframework.http.ResponseEntity;
import org.yaml.snakeyaml.Yaml;

/** Runs the cases through Tomcat, reloading one route file for each. */
@Tag("slow")
class ServerCasesTests {

    private static final String HANDLER = Echo.class.getName() + "::route";
    private static final Pattern ABSOLUTE = Pattern.compile("(https?)://([^/]+)(/.*)");

    /** An encoded slash, a broken escape and invalid UTF-8 never get past Tomcat. */
    private static final Pattern REFUSED_BY_TOMCAT = Pattern.compile("%2F|%zz|%FF");

    private static Path file;
    private static TestApp app;
    private static Case loaded;

    static class Echo {

        public ResponseEntity<String> route(RouteMatch match) {
            String outcome = new Yaml().dump(List.of(match.getRoute().getName(), plain(match.getParams())));
            return ResponseEntity.ok()
                    .header("X-Outcome", Base64.getEncoder().encodeToString(outcome.getBytes(StandardCharsets.UTF_8)))
                    .build();
        }

        private static Map<String, Object> plain(Map<String, Object> parameters) {
            Map<String, Object> copy = new HashMap<>(parameters);
            copy.replaceAll((name, value) -> value instanceof List<?> list ? new ArrayList<>(list) : value);
            return copy;
        }
    }

    @BeforeAll
    static void start() throws IOException {
        file = Files.createTempDirectory(Path.of("target"), "cases").resolve("routes.yml");
        Files.writeString(file, "routes: [{get: /, view: none}]");
        app = TestApp.with(Echo.class)
                .properties("beacon.files=file:" + file, "server.request.header.forwarded.strategy=framework")
                .routes(router -> router.otherwise(request -> {
                    request.servletResponse()
                            .setHeader("X-Error", request.match().getError().name());
                    return "failed";
                }))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @TestFactory
    Stream<DynamicTest> requests() {
        return Case.in("paths.yml", "choice.yml")
                .flatMap(entry -> entry.requestTests(request -> {
                    load(entry);
                    return outcome(request);
                }));
    }

    @TestFactory
    Stream<DynamicTest> refusals() {
        return Case.in("refused.yml")
                .map(entry -> DynamicTest.dynamicTest(
                        entry.about(),
                        () -> assertThatThrownBy(() -> load(entry))
                                .isInstanceOf(InvalidRoutesException.class)
                                .hasMessageContainingAll(entry.refused().toArray(String[]::new))));
    }

    private static void load(Case entry) {
        if (entry.equals(loaded)) {
            return;
        }
        try {
            Files.writeString(file, entry.routeFile(HANDLER));
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
        app.router().reload();
        loaded = entry;
    }

    private static List<Object> outcome(Case.Request request) {
        Response response = send(request);
        if (REFUSED_BY_TOMCAT.matcher(request.url()).find()) {
            assertThat(response.status()).isEqualTo(400);
            return request.expected();
        }
        if (response.header("X-Outcome") != null) {
            assertThat(response.status()).isEqualTo(200);
            byte[] outcome = Base64.getDecoder().decode(response.header("X-Outcome"));
            return new Yaml().load(new String(outcome, StandardCharsets.UTF_8));
        }
        if (response.status() == 308) {
            return List.of("redirect", response.header("Location"));
        }
        String error = response.header("X-Error");
        assertThat(response.status())
                .isEqualTo(error == null ? 200 : RouterError.valueOf(error).getStatus());
        String result = error == null ? "allow" : error;
        String allow = response.header("Allow");
        return allow == null
                ? List.of(result)
                : List.of(result, Stream.of(allow.split(", ?")).sorted().toList());
    }

    private static Response send(Case.Request request) {
        Matcher absolute = ABSOLUTE.matcher(request.url());
        if (!absolute.matches()) {
            return app.send(request.method(), request.url(), null);
        }
        String host = "Host: " + absolute.group(2);
        return absolute.group(1).equals("https")
                ? app.send(request.method(), absolute.group(3), null, host, "X-Forwarded-Proto: https")
                : app.send(request.method(), absolute.group(3), null, host);
    }
}
