package dev.beacon.test;

import static dev.beacon.test.BeaconAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.inspect.ShopRoutes;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class BeaconAssertionsTests {

    private final Router router = TestRouter.of(new ShopRoutes());

    @Test
    void passWhereTheyHold() {
        assertThat(router)
                .request("GET", "/users/7")
                .goesTo("users.show")
                .hasParam("id", 7)
                .hasParams(Map.of("id", "7"));
        assertThat(router)
                .request("GET", "/files/a/b")
                .goesToPath("/files/*path")
                .hasParam("path", List.of("a", "b"));
        assertThat(router)
                .request("GET", "https://a/orders/2026")
                .hasParam("month", null)
                .hasParams(Map.of("year", 2026));
        assertThat(router)
                .request("PUT", "/users/7")
                .hasMiddleware("log", "throttle:5/1m")
                .hasMiddleware("throttle:5/1m");
        assertThat(router).request("POST", "/users/7").failsWith(RouterError.METHOD_NOT_ALLOWED);
        assertThat(router).route("home").isPublic();
        assertThat(router).route("users.show").hasMiddleware("log");
    }

    @Test
    void aFailedRequestPrintsTheExplanation() {
        assertFails(
                () -> assertThat(router)
                        .as("profiles")
                        .request("GET", "/users/7")
                        .goesTo("users.find"),
                "[profiles] Expected the request to go to the route named 'users.find', but it is answered like this:\n\n"
                        + router.explain("GET", "/users/7"));
    }

    @Test
    void eachRequestAssertionCanFail() {
        RequestAssert user = assertThat(router).request("PUT", "/users/%37");
        List<ThrowingCallable> wrong = List.of(
                () -> user.goesToPath("/users/:name"),
                () -> user.hasParam("id", 8),
                () -> user.hasParam("idd", null),
                () -> user.hasParams(Map.of()),
                () -> user.hasMiddleware("throttle:5/1m", "log"),
                () -> user.hasMiddleware("throttle:6/1m"),
                () -> user.failsWith(RouterError.NOT_FOUND_ERROR));

        wrong.forEach(assertion -> assertThatThrownBy(assertion)
                .isInstanceOf(AssertionError.class)
                .hasMessageEndingWith(router.explain("PUT", "/users/%37").toString()));
    }

    @Test
    void aWinnerThatIsRefusedDoesNotCount() {
        assertThatThrownBy(() ->
                        assertThat(router).request("GET", "/orders/2026").goesToPath("/orders/{year:\\d{4}}(/:month)"))
                .hasMessageContaining("403 SECURE_ERROR");
    }

    @Test
    void aFailedRoutePrintsItsDeclaration() {
        RouteAssert route = assertThat(router).route("users.show");
        assertFails(route::isGuarded, """
                Expected the route to be guarded, but it is declared like this:

                GET /users/{id:int} (Shop.java:11)
                  Middleware  log
                  Auth        none""");
        assertThatThrownBy(route::isPublic).hasMessageContaining("to be marked as public");
        assertThatThrownBy(() -> route.hasAuth("x")).hasMessageContaining("to have the auth check x");
        assertThatThrownBy(() -> route.hasMiddleware("x")).hasMessageContaining("to have the middleware 'x'");
        assertFails(
                () -> assertThat(router).route("hom"),
                "Expected a route named 'hom', but there is none. Did you mean 'home'?");
    }

    @Test
    void guardingAPathMeansWholeSegments() {
        Router guarded = TestRouter.of(routes -> {
            routes.get("/admin/users", "A::a").withName("users").withAuth("hasRole('ADMIN')");
            routes.get("/administrators", "A::b");
        });

        assertThat(guarded).guardsEveryRouteUnder("/admin").guardsEveryRouteUnder("/admin/");
        assertThat(guarded).route("users").isGuarded().hasAuth("hasRole('ADMIN')");
        assertThatThrownBy(() -> assertThat(guarded).guardsEveryRouteUnder("/"))
                .hasMessageContaining("/administrators");
    }

    @Test
    void guardingAPathFailsWhereNoRouteIs() {
        assertFails(
                () -> assertThat(router).guardsEveryRouteUnder("/admn"),
                "Expected guarded routes under '/admn', but no route is there.");
    }

    @Test
    void guardingAPathSeesEverySpellingOfIt() {
        assertFails(() -> assertThat(router).guardsEveryRouteUnder("/users/:user"), """
                Expected every route under '/users/:user' to be guarded, but these have no auth check:
                  GET /users/{id:int} (Shop.java:11)
                  GET /users/:name (Shop.java:12)""");

        for (String path : List.of("(/:locale)/admin/x", "/admin(.:format)", "/admin/*", "~/admin/(a|b)", "/admin")) {
            Router open = TestRouter.of(routes -> {
                routes.get("/admin/users/all", "A::a").withAuth();
                routes.get(path, "A::b").withoutAuth();
            });
            assertThatThrownBy(() -> assertThat(open).guardsEveryRouteUnder("/admin"), path)
                    .hasMessageContaining("this one has no auth check");
        }
    }

    private static void assertFails(ThrowingCallable assertion, String message) {
        assertThatThrownBy(assertion).isInstanceOf(AssertionError.class).hasMessage(message);
    }
}
