package dev.beacon.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouterDsl;
import dev.beacon.Source;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShownOptionsTests {

    private static void routes(RouterDsl root) {
        RouterDsl router = root.at(new Source("Web.java", 1));
        router.view("/", "home");
        router.group(api -> api.view("/api", "api"))
                .withCors("https://a.example", "https://*.b.example")
                .withAttribute("since", 2);
    }

    @Test
    void theListingHasAColumnForAnOptionThatARouteInherits() {
        assertThat(RouteListing.of(Fixtures.table(TestRouter.of(ShownOptionsTests::routes)), List.of()))
                .startsWith("""
                METHODS  PATH  HANDLER    CORS                                    DECLARED
                GET      /     view home  -                                       Web.java:1
                GET      /api  view api   https://a.example, https://*.b.example  Web.java:1
                """);
    }

    @Test
    void theEndpointGivesItByItsKey() {
        try (TestApp app = TestApp.with()
                .actuator()
                .properties("management.endpoints.web.exposure.include=beacon")
                .routes(ShownOptionsTests::routes)
                .start()) {
            assertThat(app.get("/actuator/beacon").body())
                    .containsOnlyOnce("\"options\"")
                    .contains("\"options\":{\"cors\":\"https://a.example, https://*.b.example\"}");
        }
    }
}
