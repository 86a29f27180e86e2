package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.beans.Introspector;
import java.beans.PropertyDescriptor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** As JSON, the API's objects show their public getters and nothing else. */
class RouteJsonTests {

    private final ObjectMapper jackson2 = new ObjectMapper();

    @Test
    void aHandlerMayReturnItsRouteOrMatch() throws Exception {
        try (TestApp app = TestApp.with()
                .routes(routes -> routes.get(
                                "/route", request -> request.match().getRoute())
                        .withName("route")
                        .withCors("https://example.com")
                        .get("/match/:id", request -> request.match()))
                .start()) {
            JsonNode route = jackson2.readTree(app.get("/route").body());
            JsonNode match = jackson2.readTree(app.get("/match/7").body());

            assertShowsOnly(Route.class, route);
            assertThat(route.get("methods")).hasToString("[\"GET\"]");
            assertShowsOnly(RouteMatch.class, match);
            assertThat(match.at("/params/id").asText()).isEqualTo("7");
            assertThat(match.get("callback").asText()).isEqualTo("lambda in RouteJsonTests");
        }
    }

    @Test
    void soDoesAnExplanationWithTheJacksonOfBoot3() throws Exception {
        Router router = TestRouter.of(
                routes -> routes.get("/users/new", request -> "new").get("/users/:id", request -> "user"));

        JsonNode explanation = jackson2.valueToTree(router.explain("GET", "/users/new"));

        assertThat(explanation.fieldNames()).toIterable().containsOnly("method", "url", "match", "nearMisses");
        assertShowsOnly(RouteMatch.class, explanation.get("match"));
        assertShowsOnly(Route.class, explanation.at("/match/route"));
        assertShowsOnly(Route.class, explanation.at("/nearMisses/0/route"));
    }

    private static void assertShowsOnly(Class<?> api, JsonNode json) throws Exception {
        assertThat(json.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(Introspector.getBeanInfo(api).getPropertyDescriptors())
                                .map(PropertyDescriptor::getName)
                                .toList());
    }
}
