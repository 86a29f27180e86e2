package dev.beacon.compile.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Middleware;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Profile;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A guard that covers less than it says fails the start. */
class ShortGuardsTests {

    static class Photos {
        public void index() {}

        public void update(long id) {}

        public void destroy(long id) {}
    }

    @RestController
    static class Reports {
        @GetMapping("/other")
        public String all() {
            return "all";
        }
    }

    @Component
    @Profile("never")
    static class Tools {
        public void index() {}
    }

    private static Router compile(Routes routes) {
        return TestRouter.of(router -> routes.define(router.at(new Source("Web.java", 7))));
    }

    private static void assertRefused(String problem, Routes routes) {
        assertThatThrownBy(() -> compile(routes))
                .isInstanceOfSatisfying(
                        InvalidRoutesException.class,
                        refusal -> assertThat(refusal.getMistakes())
                                .extracting(mistake -> mistake.source() + ": " + mistake.problem())
                                .containsExactly("Web.java:7: " + problem));
    }

    @Test
    void aMiddlewareIsNoHttpMethod() {
        assertRefused(
                "'auth' stands where this when takes HTTP methods.",
                routes -> routes.get("/admin/x", "A::x").when("/admin/**", "log", "auth"));

        Router router = compile(routes -> routes.any("/dav", "Dav::serve").when("/dav", "log", "post", "PROPFIND"));
        assertThat(router.go("PROPFIND", "/dav").getMiddleware()).containsExactly("log");
        assertThat(router.go("POST", "/dav").getMiddleware()).containsExactly("log");
    }

    @ParameterizedTest
    @CsvSource({
        "/admin/**, (/{locale:en|de})/admin/x, /{locale}/admin/x",
        "/admin/**, (/:locale)/admin/x, /{locale}/admin/x",
        "/files/private/**, (/v2)/files/*rest, /v2/files/{rest}",
        "/posts/:id/edit, (/v2)/posts/:id(/edit), /v2/posts/{id}/edit",
        "/report, /report(.:format), /report.{format}"
    })
    void anOptionalPartDoesNotEscapeAWhen(String when, String path, String open) {
        assertRefused(
                "GET %s is also served at %s, which the when for %s (Web.java:7) does not guard."
                        .formatted(path, open, when),
                routes -> routes.get(path, "A::x").when(when, "auth"));
    }

    @Test
    void aWhenMayNameTheOptionalPartOrLeaveItToAnotherCheck() {
        Router router = compile(routes -> {
            routes.get("(/{locale:en|de})/admin/x", "A::x").when("(/:locale)/admin/**", "auth");
            routes.get("(/v2)/staff/x", "S::x").withAuth().when("/staff/**", "auth");
            routes.get("/posts/:id(/edit)", "P::show").when("/posts/:id/edit", "auth");
            routes.get("(/{locale:en|de})/:page", "Pages::show");
        });

        assertThat(router.explain("GET", "/de/admin/x").toString()).contains("isAuthenticated()");
        assertThat(router.explain("GET", "/posts/7").toString()).doesNotContain("isAuthenticated()");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/amdin/**", "/admin"})
    void aWhenWithACheckMustFitARoute(String path) {
        assertRefused(
                "No route lies at " + path + ", so the check of this when guards nothing.",
                routes -> routes.get("/admin/users", "A::x")
                        .when(path, "role:ADMIN")
                        .otherwise("Errors::page"));
    }

    @Test
    void aWhenWithACheckMustFitARoutesMethod() {
        assertRefused(
                "No route for PSOT lies at /admin/**, so the check of this when guards nothing.",
                routes -> routes.post("/admin/users", "A::x").when("/admin/**", "auth", "PSOT"));
    }

    @Test
    void aWhenMayGuardAFallbackOrRoutesThatAreSwitchedOff() {
        try (TestApp app = TestApp.with(Tools.class)
                .routes(routes -> routes.controller("/tools", Tools.class)
                        .when("/tools/**", "auth")
                        .when("/app/**", "auth")
                        .group("/app", group -> group.otherwise(RouterError.NOT_FOUND_ERROR, request -> "app")))
                .start()) {
            assertThat(app.get("/app/a").status()).isEqualTo(403);
        }
    }

    @Test
    void aMethodThatAWhenGuardsHasNoSecondUrl() {
        assertThat(TestApp.with(Reports.class)
                        .routes(routes -> routes.get("/admin/all", Reports.class.getName() + "::all")
                                .when("/admin/**", "auth"))
                        .failure())
                .hasMessageContaining("GET /admin/all is guarded, but Spring also serves its handler");
    }

    @Test
    void aWhenMeetsRequireAuth() {
        try (TestApp app = TestApp.with()
                .properties("beacon.security.require-auth=true")
                .routes(routes -> routes.get("/admin/x", request -> "x").when("/admin/**", "auth"))
                .start()) {
            assertThat(app.get("/admin/x").status()).isEqualTo(403);
        }
    }

    @Test
    void yamlDoesNotReadABuiltInNameAsARole() {
        assertThat(TestApp.with().yaml("""
                                beacon:
                                  routes:
                                    - get: /a
                                      view: page
                                      middleware: role:ADMIN,signed
                                """).failure())
                .hasMessageContaining("'role:ADMIN,signed' may be one middleware or several");
    }

    @Test
    void aCheckAfterTwoRoutesOfOnePathIsNotTheSecondsAlone() {
        assertRefused(
                "POST /p/:name has no auth check, though DELETE /p/:id (Web.java:7) has one.",
                routes -> routes.post("/p/:name", "P::update")
                        .delete("/p/:id", "P::destroy")
                        .withAuth());
        assertRefused(
                "POST /p has no auth check, though GET /p (Web.java:7) has one.",
                routes -> routes.post("/p", "P::store").get("/p", "P::index").withAuth());
    }

    @Test
    void publicRoutesMayStandBesideGuardedOnes() {
        Router router = compile(routes -> {
            routes.get("/p/:id", "P::show").put("/p/:id", "P::update").withoutAuth();
            routes.delete("/p/:id", "P::destroy").withAuth();
            routes.get("/users", "Users::index").withAuth().post("/users", "Users::signUp");
            routes.post("/notes", "Notes::store")
                    .delete("/notes", "Notes::clear")
                    .when("/notes", "auth", "DELETE");
            routes.apiResource("/photos", Photos.class)
                    .only("update", "destroy")
                    .action("destroy", own -> own.withAuth());
        });

        assertThat(router.getRoutes())
                .filteredOn(route -> !route.getAuth().isEmpty())
                .map(Object::toString)
                .containsExactly("DELETE /p/:id", "GET /users", "DELETE /notes", "DELETE /photos/:id");
    }

    @Test
    void aMethodThatOneRouteGuardsIsOpenElsewhereOnlyOnPurpose() {
        Routes guarded = routes -> routes.post("/admin/photos/:id/delete", Photos.class.getName() + "::destroy")
                .withAuth();

        assertThat(TestApp.with()
                        .routes(routes ->
                                routes.apiResource("/photos", Photos.class).only("index", "destroy"))
                        .routes(guarded)
                        .failure()
                        .getMistakes())
                .singleElement()
                .satisfies(mistake -> assertThat(mistake.problem())
                        .startsWith("DELETE /photos/:id has no auth check, though POST /admin/photos/:id/delete (")
                        .endsWith("guards the same method, Photos::destroy."));

        Router router = compile(routes -> {
            routes.apiResource("/photos", Photos.class).only("index").withoutAuth();
            routes.apiResource("/admin/photos", Photos.class).only("index").withAuth();
        });
        assertThat(router.getRoute("photos.index").isPublic()).isTrue();
    }

    @Test
    void authDoesNotMoveAnInheritedCheckBehindInheritedMiddleware() {
        try (TestApp app = TestApp.with()
                .routes(routes -> routes.middleware("cache", Middleware.before(request -> "cached"))
                        .group("/a", group -> group.get("/b", request -> "b").withMiddleware(List.of("log", "auth")))
                        .withAuth()
                        .withMiddleware("cache"))
                .start()) {
            assertThat(app.get("/a/b").status()).isEqualTo(403);
        }
    }

    @Test
    void theCheckOfAWhenRunsBeforeTheRoutesMiddleware() {
        try (TestApp app = TestApp.with()
                .routes(routes -> routes.when("/a/**", "auth")
                        .get("/a/b", request -> "b")
                        .withMiddleware(Middleware.before(request -> "cached")))
                .start()) {
            assertThat(app.get("/a/b").status()).isEqualTo(403);
        }
    }

    @Test
    void authPlacesACheckOnlyBehindTheMiddlewareThatItWasMeantFor() {
        List<String> tokenAndAuth = List.of("token", "auth");
        Routes routes = router -> {
            router.middleware("cache", Middleware.before(request -> "cached"));
            router.middleware("token", Middleware.before(request -> {
                if (request.header("X-Token") != null) {
                    SecurityContextHolder.getContext()
                            .setAuthentication(new TestingAuthenticationToken("bot", "", "ROLE_BOT"));
                }
                return null;
            }));
            router.get("/when", request -> "").withMiddleware("cache").when("/when", tokenAndAuth);
            router.get("/whens", request -> "").when("/whens", "cache").when("/whens", tokenAndAuth);
            router.get("/placed", request -> "")
                    .withMiddleware("token", "auth", "cache")
                    .when("/placed", List.of("log", "auth", "role:BOT"));
            router.group("/group", group -> group.get("/route", request -> "").withMiddleware(tokenAndAuth))
                    .withMiddleware("cache")
                    .withAuth();
            router.group(
                            "/signs-in",
                            group -> group.get("/route", request -> "cached").withMiddleware("auth"))
                    .withMiddleware("token");
            router.mountPackage(Kiosk.class.getPackageName()).withMiddleware("cache");
            router.mount(Kiosk.class).withMiddleware(tokenAndAuth);
        };
        try (TestApp app = TestApp.with(Kiosk.class).routes(routes).start()) {
            for (String path : List.of("/when", "/whens", "/placed", "/group/route", "/signs-in/route", "/kiosk")) {
                assertThat(app.get(path).status()).as(path).isEqualTo(403);
                assertThat(app.get(path, "X-Token: good").body()).as(path).isEqualTo("cached");
            }
        }
    }

    @Test
    void aGroupsLogAndWhatItListsBeforeAuthStayAheadOfTheChecks() {
        try (TestApp app = TestApp.with()
                .routes(routes -> {
                    routes.middleware("token", Middleware.before(request -> null));
                    routes.middleware("cache", Middleware.before(request -> "cached"));
                    routes.group("/a", group -> group.get("/b", request -> "").withMiddleware("auth"))
                            .withMiddleware("log", "cache")
                            .withAuth();
                    routes.group("/c", group -> group.get("/d", request -> "").withMiddleware("log", "auth"))
                            .withMiddleware("token", "auth", "cache");
                })
                .start()) {
            assertThat(app.router().go("/a/b").getMiddleware()).containsExactly("log", "auth", "cache");
            assertThat(app.router().go("/c/d").getMiddleware()).containsExactly("token", "auth", "cache", "log");
        }
    }

    @RestController
    static class Kiosk {
        @GetMapping("/kiosk")
        String show() {
            return "";
        }
    }
}
