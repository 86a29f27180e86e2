package dev.beacon.table.condition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Explanation;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.Explanation.Reason;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The errors of a request that fits routes but for their conditions, and the fallbacks that answer them. */
class ConditionErrorsTests {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with()
                .routes(router -> {
                    router.otherwise(request -> "general");
                    router.group("/plain", ConditionErrorsTests::conditional);
                    router.group("/named", named -> {
                        conditional(named);
                        for (RouterError error : List.of(
                                RouterError.UNSUPPORTED_MEDIA_TYPE,
                                RouterError.NOT_ACCEPTABLE,
                                RouterError.BAD_REQUEST)) {
                            named.otherwise(
                                    error, request -> "named " + request.match().getError());
                        }
                    });
                })
                .start();
    }

    private static void conditional(RouterDsl router) {
        router.post("/upload", request -> "ok").withConsumes("text/csv");
        router.post("/report", request -> "ok").withProduces("text/csv");
        router.post("/search", request -> "ok").withQuery("q");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/upload, Content-Type, image/png, 415, UNSUPPORTED_MEDIA_TYPE",
        "/report, Accept, text/plain, 406, NOT_ACCEPTABLE",
        "/search, Accept, text/plain, 400, BAD_REQUEST"
    })
    void onlyAFallbackThatNamesTheErrorAnswersIt(
            String path, String header, String value, int status, RouterError error) {
        Response plain = app.send("POST", "/plain" + path, "", header + ": " + value);
        Response named = app.send("POST", "/named" + path, "", header + ": " + value);
        Explanation explanation = app.router().explain("POST", "/plain" + path, Map.of(header, value));

        assertThat(plain.status()).isEqualTo(status);
        assertThat(plain.body()).doesNotContain("general");
        assertThat(named.status()).isEqualTo(status);
        assertThat(named.body()).isEqualTo("named " + error);
        assertThat(explanation.match().getError()).isEqualTo(error);
        assertThat(explanation.match().getCallback()).isNull();
        assertThat(explanation.nearMisses()).extracting(NearMiss::reason).containsExactly(Reason.CONDITION);
    }
}
