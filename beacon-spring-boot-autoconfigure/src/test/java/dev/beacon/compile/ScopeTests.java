package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

import dev.beacon.Handler;
import dev.beacon.Route;
import dev.beacon.RouteSpec;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ScopeTests {

    private static final Handler OK = request -> "ok";

    @Test
    void optionsGoToTheDeclarationTheyAreCalledOn() {
        Router router = TestRouter.of(routes -> {
            RouteSpec first = routes.get("/first", OK);
            first.get("/second", OK).withName("second");
            first.withName("first").withSecure(true);
        });

        assertThat(router.getRoutes())
                .extracting(Route::getPath, Route::getName, Route::isSecure)
                .containsExactly(tuple("/first", "first", true), tuple("/second", "second", false));
    }

    @Test
    void aChainGoesOnBesideAGroupNotInsideIt() {
        Router router = TestRouter.of(
                routes -> routes.group("/a", a -> a.get("/x", OK)).withAuth().get("/y", OK));

        assertThat(router.getRoutes())
                .extracting(Route::getPath, route -> route.getAuth().size())
                .containsExactly(tuple("/a/x", 1), tuple("/y", 0));
    }

    @Test
    void verbsDeclareTheirMethods() {
        Router router = TestRouter.of(routes -> routes.get("/1", "A::b")
                .post("/2", "A::b")
                .put("/3", "A::b")
                .patch("/4", "A::b")
                .delete("/5", "A::b")
                .head("/6", "A::b")
                .options("/7", "A::b")
                .on("/8", "A::b")
                .any("/9", "A::b")
                .match(List.of("propfind", "Get"), "/10", "A::b"));

        assertThat(router.getRoutes())
                .extracting(route -> String.join(" ", route.getMethods()))
                .containsExactly(
                        "GET",
                        "POST",
                        "PUT",
                        "PATCH",
                        "DELETE",
                        "HEAD",
                        "OPTIONS",
                        "GET POST PUT DELETE",
                        "",
                        "PROPFIND GET");
    }

    @Test
    void globalsReachEveryRouteWhereverTheyAreCalled() {
        Router router = TestRouter.of(
                routes -> routes.get("/early", OK),
                routes -> routes.group(
                        "/g", group -> group.globals().withMiddleware("a").get("/inner", OK)),
                routes -> routes.globals().withMiddleware("b").withAttribute("team", "web"));

        assertThat(router.getRoutes())
                .extracting(Route::getPath, Route::getMiddleware, Route::getAttributes)
                .containsExactly(
                        tuple("/early", List.of("a", "b"), Map.of("team", "web")),
                        tuple("/g/inner", List.of("a", "b"), Map.of("team", "web")));
    }

    @Test
    void middlewareIsInheritedAndCanBeDropped() {
        Router router = TestRouter.of(routes -> routes.globals()
                .withMiddleware("Session")
                .get("/", OK)
                .group(
                        "/api",
                        api -> api.get("/guest", OK)
                                .withoutMiddleware("Session")
                                .withMiddleware("Visitor")
                                .get("/secure", OK)
                                .withoutAnyMiddleware()
                                .withMiddleware(List.of("Secure")))
                .withMiddleware("Api"));

        assertThat(router.getRoutes())
                .extracting(Route::getMiddleware)
                .containsExactly(List.of("Session"), List.of("Api", "Visitor"), List.of("Secure"));
    }

    @Test
    void theNearestConstraintCounts() {
        Router router = TestRouter.of(routes -> routes.get("/global/:id", OK)
                .group(
                        "/outer",
                        outer -> outer.get("/:id", OK)
                                .group(
                                        "/inner",
                                        inner -> inner.get("/:id", OK)
                                                .get("/route/:id", OK)
                                                .withWhere(Map.of("id", "slug"))
                                                .get("/inline/{id:uuid}", OK))
                                .withWhere("id", "year"))
                .withWhere("id", "alpha")
                .pattern("id", "int")
                .type("year", "\\d{4}"));

        assertThat(router.getRoutes())
                .extracting(route -> route.getConstraints().get("id"))
                .containsExactly("int", "alpha", "year", "slug", "uuid");
        assertThat(router.go("/outer/inner/2024").isFound()).isTrue();
        assertThat(router.go("/outer/inner/24").getError()).isEqualTo(RouterError.WHERE_REGEX_ERROR);
    }

    @Test
    void aDefaultReplacesAnInvalidValueInAnEncodedPathToo() {
        Router router =
                TestRouter.of(routes -> routes.get("/page/:n", "Pages::show").withWhere("n", "int", 1));

        assertThat(router.go("/page/a%20b").getParams()).containsEntry("n", "1");
    }

    @Test
    void anOptionalParameterTakesItsDefaultWithOrWithoutAGlobalPattern() {
        Router router = TestRouter.of(routes -> routes.pattern("n", "int")
                .get("/a(/:n)(/x/:m)", "Pages::show")
                .withDefault("n", 1)
                .withDefault("m", "all")
                .get("/b/:n", "Pages::show"));

        assertThat(router.go("/a").getParams()).containsEntry("n", "1").containsEntry("m", "all");
        assertThat(router.go("/b/x").isFound()).isFalse();
    }

    @Test
    void theNearestDefaultCounts() {
        Router router = TestRouter.of(routes -> routes.group(group -> group.get("/a(/:page)", OK)
                        .get("/b(/:page)", OK)
                        .withDefault("page", 2)
                        .get("/c(/:page)", OK)
                        .withWhere("page", "\\d"))
                .withWhere("page", "int", 1)
                .group(group -> group.get("/d(/:page)", OK).withWhere("page", "int"))
                .withDefault("page", 4));

        assertThat(router.go("/a/x").getParams()).containsEntry("page", "1");
        assertThat(router.go("/b/x").getParams()).containsEntry("page", "2");
        assertThat(router.go("/c").getParams()).containsEntry("page", null);
        assertThat(router.go("/c/x").getError()).isEqualTo(RouterError.WHERE_REGEX_ERROR);
        assertThat(router.go("/d").getRoute().getDefaults()).isEqualTo(Map.of("page", "4"));
        assertThat(router.go("/d/x").getError()).isEqualTo(RouterError.WHERE_REGEX_ERROR);
    }

    @Test
    void prefixesAndSuffixesNest() {
        Router router = TestRouter.of(routes -> routes.suffix(
                ".gz",
                zipped -> zipped.suffix(
                        ".tar",
                        tar -> tar.prefix(
                                "my-",
                                my -> my.prefix("old-", old -> old.group("files", files -> files.get("/all", OK)))))));

        assertThat(router.getRoutes()).extracting(Route::getPath).containsExactly("/my-old-files/all.tar.gz");
    }

    @Test
    void aVariantKeepsTheOriginalsOptionsAndAddsItsOwn() {
        Router router = TestRouter.of(routes -> routes.variant("admin.report", ".:format")
                .withWhere("format", "csv|pdf")
                .withMiddleware("export")
                .withName("download")
                .variant("download", ".zip")
                .group(
                        "/admin",
                        admin -> admin.post("/reports/:id", OK)
                                .withName("report")
                                .withWhere("id", "int")
                                .variant("report", "/print")
                                .withMethods("GET")
                                .withName("print"))
                .withName("admin.")
                .withAuth());

        assertThat(router.getRoutes())
                .extracting(Route::toString, Route::getName, Route::getMiddleware)
                .containsExactly(
                        tuple("POST /admin/reports/:id.:format", "download", List.of("export")),
                        tuple("POST /admin/reports/:id.:format.zip", null, List.of("export")),
                        tuple("POST /admin/reports/:id", "admin.report", List.of()),
                        tuple("GET /admin/reports/:id/print", "admin.print", List.of()));
        assertThat(router.getRoutes()).allSatisfy(route -> {
            assertThat(route.getAuth()).hasSize(1);
            assertThat(route.getConstraints()).containsEntry("id", "int");
        });
    }

    @Test
    void removeDropsARouteDeclaredBeforeOrAfter() {
        Routes library = routes -> routes.at(new Source("Library.java", 1))
                .get("/", "Library::home")
                .withName("home");
        Routes replacing =
                routes -> routes.remove("home").get("/", "Mine::home").withName("home");

        assertThat(TestRouter.of(library, routes -> routes.remove("home")).getRoutes())
                .isEmpty();
        assertThat(TestRouter.of(routes -> routes.remove("home"), library).hasRoute("home"))
                .isFalse();
        assertThat(TestRouter.of(library, replacing).go("/").getCallback()).isEqualTo("Mine::home");
        assertThat(TestRouter.of(replacing, library).go("/").getCallback()).isEqualTo("Mine::home");
    }

    @Test
    void whenAddsMiddlewareByTheRequestsPathInDeclaredOrder() {
        Router router = TestRouter.of(routes -> routes.any("/files/*path", OK)
                .withMiddleware("own")
                .when("/**", "all")
                .group("/files", files -> files.when("/private", List.of("audit", "own"), "post")));

        assertThat(router.go("POST", "/files/private").getMiddleware()).containsExactly("own", "all", "audit");
        assertThat(router.go("POST", "/files/private/").getMiddleware()).containsExactly("own", "all", "audit");
        assertThat(router.go("GET", "/files/private").getMiddleware()).containsExactly("own", "all");
        assertThat(router.go("POST", "/files/public").getMiddleware()).containsExactly("own", "all");
    }

    @Test
    void placeholdersAreResolved() {
        Router router = TestRouter.of(
                routes -> routes.get("${no.such.base:/v1}/ping", OK).withName("${no.such.name:ping}"));

        assertThat(router.url("ping")).isEqualTo("/v1/ping");
    }

    @Test
    void aRouteKnowsItsFileAndLine() {
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        Router router = TestRouter.of(routes -> routes.get("/", OK));

        assertThat(router.go("/").getRoute().getSource()).isEqualTo(new Source("ScopeTests.java", line + 1));
        assertThat(router.go("/").getCallback()).isSameAs(OK);
    }

    @Test
    void routesOfOnePathShareNoRules() {
        Router router = TestRouter.of(routes -> {
            routes.get("/a/:id", OK).withWhere("id", "int");
            routes.put("/a/:id", OK).withWhere("id", "alpha");
            routes.post("/a/:id", OK);
            routes.delete("/a/:id", OK).withDefault("tab", "x");
            routes.patch("/a/:id", OK).withDefault("tab", "y");
            routes.get("~/b/.+", OK);
            routes.get("~/c/.+", OK);
            routes.group(one -> one.get("/d/:id", OK)).withWhere("id", "int");
            routes.group(other -> other.put("/d/:id", OK));
        });

        assertThat(router.getRoutes())
                .extracting(route -> route + " " + route.getConstraints() + route.getDefaults())
                .containsExactly(
                        "GET /a/:id {id=int}{}",
                        "PUT /a/:id {id=alpha}{}",
                        "POST /a/:id {}{}",
                        "DELETE /a/:id {}{tab=x}",
                        "PATCH /a/:id {}{tab=y}",
                        "GET ~/b/.+ {}{}",
                        "GET ~/c/.+ {}{}",
                        "GET /d/:id {id=int}{}",
                        "PUT /d/:id {}{}");
    }

    @Test
    void aNameMayBeDefinedTwiceInTheSameWay() {
        Router router = TestRouter.of(
                routes -> routes.pattern("id", "int").pattern("id", "int").get("/:id", OK));

        assertThat(router.getRoutes().get(0).getConstraints()).containsEntry("id", "int");
    }

    @Test
    void anActionThatItsClassLacksNeedsNothingOfItsChecks() {
        Router router =
                TestRouter.of(routes -> routes.resource("/p", ShowOnly.class).withAuth("#id != 'x'"));

        assertThat(router.getRoutes()).extracting(Route::getName).containsExactly("p.show");
    }

    static class ShowOnly {
        public void show() {}
    }

    @Test
    void aDeclarationAfterTheStartThrows() {
        AtomicReference<RouteSpec> kept = new AtomicReference<>();
        TestRouter.of(routes -> kept.set(routes.get("/", OK)));

        assertThatIllegalStateException()
                .isThrownBy(() -> kept.get().get("/late", OK))
                .withMessageContaining("already compiled");
        assertThatIllegalStateException().isThrownBy(() -> kept.get().withAuth());
        assertThatIllegalStateException().isThrownBy(() -> kept.get().globals());
    }
}
