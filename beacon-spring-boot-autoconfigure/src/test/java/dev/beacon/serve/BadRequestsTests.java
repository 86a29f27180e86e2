package dev.beacon.serve;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouterDsl;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/** Every kind of answer, crossed with malformed headers, queries and bodies: none may end in a 5xx. */
class BadRequestsTests {

    private static final String JSON = "Content-Type: application/json";
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

    private static final List<String> PATHS = List.of(
            "/text",
            "/text/",
            "/entity",
            "/server",
            "/helpers",
            "/body",
            "/function",
            "/bind/7",
            "/form/7",
            "/mounted",
            "/old",
            "/secure",
            "/denied",
            "/lost/x",
            "/nothing");

    @AutoClose
    static final TestApp app = TestApp.with()
            .properties("beacon.insecure-requests=redirect", "logging.level.org.springframework.web=error")
            .routes(BadRequestsTests::routes)
            .start();

    static void routes(RouterDsl router) {
        router.on("/text", request -> "text").withName("text").withCors("https://app.example");
        router.on("/entity", request -> ResponseEntity.ok().eTag("\"1\"").body(Map.of("a", 1)));
        router.on("/server", request -> ServerResponse.ok().eTag("\"1\"").body("text"));
        router.on(
                "/helpers",
                request -> request.query("q") + request.cookie("c") + request.wantsJson() + request.url("text"));
        router.on("/body", request -> request.body(Note.class));
        router.on(
                "/function",
                Handler.of((ServerRequest request) -> ServerResponse.ok().body(request.body(Note.class))));
        router.on("/bind/:id", request -> request.serverRequest().bind(Note.class));
        router.on("/form/:id", to(Notes::form));
        router.mount(Notes.class);
        router.redirect("/old", "text");
        router.on("/secure", request -> "secure").withSecure(true);
        router.on("/denied", request -> "secret").withAuth(request -> "key".equals(request.query("q")));
        router.group("/lost", lost -> lost.otherwise(request -> "lost"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Content-Type: */*",
                "Content-Type: nonsense",
                "Content-Type: application/json;charset=nonsense",
                "Accept: nonsense",
                "Accept: */*;q=x",
                "Accept: text/plain;charset=nonsense",
                "Accept-Language: ;;=",
                "Cookie: c=\";=;",
                "If-None-Match: \"",
                "If-Modified-Since: never",
                "Range: bytes=x",
                "Origin: null",
                "Origin: http://[",
                "Origin: http://a:b",
                "Host: [::1]",
                "Host: a..b"
            })
    void aMalformedHeader(String header) {
        assertThat(Stream.of(failures("GET", "", null, header), failures("POST", "", "{}", header))
                        .flatMap(List::stream))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"q=%FF", "q=%", "q=%zz", "=&&=", "text%5B=1", "q=%0D%0Ax:%20y"})
    void aMalformedQueryOrForm(String fields) {
        assertThat(Stream.of(failures("GET", "?" + fields, null, JSON), failures("POST", "", fields, FORM))
                        .flatMap(List::stream))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "[", "{\"id\":\"x\"}"})
    void aMalformedBody(String body) {
        assertThat(failures("POST", "", body, JSON)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "no method", "*"})
    void aMalformedPreflight(String method) {
        assertThat(failures(
                        "OPTIONS", "", null, "Origin: https://app.example", "Access-Control-Request-Method: " + method))
                .isEmpty();
    }

    private static List<String> failures(String method, String query, String body, String... headers) {
        return PATHS.stream()
                .filter(path -> app.send(method, path + query, body, headers).status() >= 500)
                .map(path -> method + " " + path)
                .toList();
    }

    record Note(Long id, String text) {}

    static class Notes {

        Note form(Note note) {
            return note;
        }

        @PostMapping(path = "/mounted", consumes = "application/json", produces = "application/json", params = "!x")
        ResponseEntity<Note> mounted(@RequestBody Note note) {
            return ResponseEntity.ok(note);
        }
    }
}
