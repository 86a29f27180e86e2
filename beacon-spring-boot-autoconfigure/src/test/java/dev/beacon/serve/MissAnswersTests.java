package dev.beacon.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteMatch;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.table.Match;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** What a request gets that no route serves, and that all who ask about it are told the same. */
class MissAnswersTests {

    private static final String APP = "https://app.example";
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";

    @AutoClose
    static final TestApp app = TestApp.with(Asking.class, Annotated.class)
            .routes(MissAnswersTests::routes)
            .start();

    static void routes(RouterDsl router) {
        router.get("/items", request -> "items").withCors(APP);
        router.get("/closed", request -> "closed");
        router.get("/secure", request -> "secure").withSecure(true).withCors(APP);
        router.get(
                        "/state",
                        request -> Collections.list(request.servletRequest().getAttributeNames()).stream()
                                .filter(name -> name.startsWith("dev.beacon"))
                                .sorted()
                                .toList()
                                .toString())
                .withMiddleware("log");
        router.group("/site", site -> {
            site.get("/items", request -> "items").withCors(APP);
            site.get("/slow/:text", request -> "slow").withWhere("text", "(?=a)(a|aa)+\\1b");
            site.otherwise(request -> "fallback");
        });
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /items/, 308",
        "POST, /items, 405",
        "OPTIONS, /items, 200",
        "GET, /secure, 403",
        "POST, /site/items, 405"
    })
    void theAnswerCarriesTheCorsHeadersOfTheRouteAtThatPath(String method, String path, int status) {
        Response allowed = app.send(method, path, null, "Origin: " + APP);
        Response foreign = app.send(method, path, null, "Origin: https://other.example");

        assertThat(List.of(allowed.status(), foreign.status())).containsOnly(status);
        assertThat(allowed.header(ALLOW_ORIGIN)).isEqualTo(APP);
        assertThat(foreign.header(ALLOW_ORIGIN)).isNull();
    }

    @Test
    void aRouteWithoutCorsGivesNoHeaders() {
        assertThat(app.get("/closed/", "Origin: " + APP).header(ALLOW_ORIGIN)).isNull();
        assertThat(app.send("POST", "/closed", null, "Origin: " + APP).header(ALLOW_ORIGIN))
                .isNull();
    }

    @Test
    void aPreflightPassesForTheOtherSpellingButNotForAnotherMethod() {
        assertThat(preflight("/items/", "GET").header(ALLOW_ORIGIN)).isEqualTo(APP);
        assertThat(preflight("/items", "PUT").header(ALLOW_ORIGIN)).isNull();
    }

    private static Response preflight(String path, String method) {
        return app.send("OPTIONS", path, null, "Origin: " + APP, "Access-Control-Request-Method: " + method);
    }

    @Test
    void goNamesAFallbackOnlyWhereServingRunsIt() {
        String costly = "/site/slow/" + "a".repeat(200);
        RouteMatch match = app.router().go(costly);

        assertThat(app.get(costly).body()).doesNotContain("fallback");
        assertThat(match.getError()).isEqualTo(RouterError.NOT_FOUND_ERROR);
        assertThat(match.getCallback()).isNull();
        assertThat(app.get("/site/nothing").body()).isEqualTo("fallback");
        assertThat(app.router().go("/site/nothing").getCallback()).isNotNull();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /site/nothing, false",
        "GET, /items/, true",
        "POST, /items, true",
        "GET, /secure, true",
        "GET, /items, false",
        "GET, /site/annotated, false",
        "GET, /nothing, false"
    })
    void aFilterIsToldOfAMissAtARoutesPath(String method, String path, String answers) {
        assertThat(app.send(method, path, null, "Ask: yes").header("Answers-Miss"))
                .isEqualTo(answers);
    }

    @Test
    void aRequestHoldsTheMatchAndOneObjectOfState() {
        assertThat(app.get("/state", "Ask: yes").body()).isEqualTo("[dev.beacon.RequestState, dev.beacon.RouteMatch]");
    }

    @RestController
    static class Annotated {

        @GetMapping("/site/annotated")
        String page() {
            return "annotated";
        }
    }

    static class Asking {

        @Bean
        Filter askingFilter(Routing routing) {
            return (request, response, chain) -> {
                if (request instanceof HttpServletRequest http && http.getHeader("Ask") != null) {
                    Match match = routing.judge(http);
                    ((HttpServletResponse) response)
                            .setHeader("Answers-Miss", String.valueOf(match != null && !match.isFound()));
                }
                chain.doFilter(request, response);
            };
        }
    }
}
