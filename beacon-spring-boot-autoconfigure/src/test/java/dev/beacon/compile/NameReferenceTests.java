package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.beacon.Route;
import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.GetMapping;

/** How {@code remove} and {@code variant} meet replaced and mounted routes. */
class NameReferenceTests {

    private static final Routes LIBRARY = routes -> routes.at(new Source("Library.java", 1))
            .get("/old", "Library::home")
            .withName("home");

    static class Home {
        @GetMapping(
                name = "home",
                path = {"/home", "/start"})
        public void show() {}
    }

    @Test
    void aVariantCopiesTheReplacementAndItsAuth() {
        Router router = TestRouter.of(LIBRARY, routes -> {
            routes.remove("home").get("/new", "Home::show").withName("home").withAuth();
            routes.variant("home", ".json").withName("json");
        });

        assertThat(router.getRoute("json").getPath()).isEqualTo("/new.json");
        assertThat(router.getRoute("json").getAuth()).containsExactly("isAuthenticated()");
    }

    @Test
    void aVariantOutlivesItsRemovedOriginal() {
        Router router = TestRouter.of(LIBRARY, routes -> routes.remove("home").variant("home", ".json"));

        assertThat(router.getRoutes()).extracting(Route::getPath).containsExactly("/old.json");
    }

    @Test
    void theOnlyRouteOfANameIsNoReplacement() {
        Router router = TestRouter.of(
                routes -> routes.remove("home").get("/", "Home::show").withName("home"));

        assertThat(router.getRoutes()).isEmpty();
    }

    @Test
    void aMountedRouteMayReplaceAnotherAndNamesItsFirstPath() {
        Router router = TestRouter.of(LIBRARY, routes -> routes.remove("home").mount(Home.class));

        assertThat(router.getRoutes())
                .extracting(Route::getPath, Route::getName)
                .containsExactly(tuple("/home", "home"), tuple("/start", null));
        assertThat(router.getRoute("home").getMethods()).containsExactly("GET");
    }

    @Test
    void aMountedRouteCannotBeRemoved() {
        assertThatThrownBy(
                        () -> TestRouter.of(routes -> routes.mount(Home.class).remove("home")))
                .hasMessageContaining("Removing the mounted route 'home' would leave its method to Spring");
    }
}
