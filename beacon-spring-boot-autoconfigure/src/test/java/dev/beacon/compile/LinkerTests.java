package dev.beacon.compile;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Router;
import dev.beacon.table.CompiledRoute;
import dev.beacon.test.TestRouter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.web.cors.CorsConfiguration;

class LinkerTests {

    static class Pages {
        public String show(int page) {
            return "page " + page;
        }
    }

    @Test
    void corsAllowsTheRoutesMethodsUnlessItNamesItsOwn() {
        CorsConfiguration putOnly = new CorsConfiguration();
        putOnly.addAllowedMethod("PUT");
        Router router = TestRouter.of(routes -> {
            routes.globals().withCors("https://example.com");
            routes.get("/get", "A::a").post("/post", "A::a").any("/any", "A::a");
            routes.match(List.of("GET", "HEAD"), "/both", "A::a");
            routes.any("/own", "A::a").withCors(putOnly);
        });

        assertThat(router.getRoutes())
                .map(route -> String.join(" ", ((CompiledRoute) route).cors().getAllowedMethods()))
                .containsExactly("GET HEAD", "POST", "*", "GET HEAD", "PUT");
    }

    @Test
    void corsRefusesPrivateNetworksForAnyOrigin() {
        CorsConfiguration cors = new CorsConfiguration().applyPermitDefaultValues();
        cors.setAllowPrivateNetwork(true);

        assertThatThrownBy(() -> TestRouter.of(routes -> routes.get("/", "A::a").withCors(cors)))
                .hasMessageContaining("CORS cannot allow credentials or private networks");
    }

    @Test
    void anArgumentNeedsAParameterThatIsAlwaysThere() {
        Router router = TestRouter.of(routes -> {
            routes.get("/a/:page", to(Pages::show));
            routes.get("/b(/:page)", to(Pages::show)).withDefault("page", 1);
        });

        assertThat(router.getRoutes()).hasSize(2);
        assertThatThrownBy(() -> TestRouter.of(routes -> routes.get("/c(/:page)", to(Pages::show))))
                .hasMessageContaining("'page'");
    }
}
