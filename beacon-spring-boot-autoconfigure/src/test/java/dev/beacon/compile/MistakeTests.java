package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.cors.CorsConfiguration;

/** The whole text of each mistake that the compiler finds. */
class MistakeTests {

    private static final Handler OK = request -> "ok";

    static class Photos {
        public void index() {}

        public void show() {}
    }

    static class Pages {
        public void actionAbout() {}
    }

    static class Overloaded {
        public void show() {}

        public void show(String id) {}
    }

    private static Arguments mistake(Routes routes, String problem, String remedy) {
        return Arguments.of(problem, remedy, routes);
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake(
                        routes ->
                                routes.get("/a", OK).withName("x").get("/b", OK).withName("x"),
                        "The name 'x' of /b already belongs to /a (Web.java:7).",
                        "Rename one of them."),
                mistake(
                        routes -> routes.get("/a", OK).withName(" "),
                        "This route's name is blank.",
                        "Give it a name, or remove withName."),
                mistake(
                        routes -> routes.get("/a", OK).withName("x").withName("y"),
                        "withName is given twice to one declaration.",
                        "Keep one. Options go to the declaration just before them."),
                mistake(
                        routes -> routes.on("/u/:id", OK).post("/u/:name", OK),
                        "No request can reach POST /u/:name, because GET|POST|PUT|DELETE /u/:id (Web.java:7) takes them first.",
                        "Remove one, or tell them apart by method, constraint, condition or domain."),
                mistake(
                        routes -> routes.delete("/x", OK).any("/x", OK).withAuth(),
                        "ANY /x and DELETE /x (Web.java:7) both take DELETE but differ in auth, so the later one's would not apply.",
                        "Give each method to one route alone, or give both the same auth."),
                mistake(
                        routes -> routes.get("/user/:id", OK).withWhere("idd", "int"),
                        "The constraint on 'idd' has no effect: no route here, such as /user/:id, has that parameter.",
                        "Did you mean 'id'?"),
                mistake(
                        routes ->
                                routes.group("/g", group -> group.get("/a", OK)).withWhere("page", "int"),
                        "The constraint on 'page' has no effect: no route here, such as /g/a, has that parameter.",
                        "Add :page to a path, or remove it."),
                mistake(
                        routes -> routes.get("/a(/:p)", OK)
                                .withWhere("p", "int", 1)
                                .withDefault("p", 2),
                        "'p' has two defaults, one with its constraint and one without.",
                        "Keep the first to replace invalid values too, or the second to refuse them."),
                mistake(
                        routes -> routes.group("/admin", admin -> admin.group(inner -> {}))
                                .withAuth(),
                        "This scope has options but no routes, so they would reach nothing.",
                        "Declare the routes in its body, on the body's own argument, or remove the scope."),
                mistake(
                        routes -> routes.group("/admin", admin -> routes.get("/users", OK)),
                        "This is declared on an outer scope while the body of an inner one runs, so it would not get the"
                                + " inner one's prefix, middleware or auth.",
                        "Call the body's own argument, as in group(\"/admin\", admin -> admin.get(...))."),
                mistake(routes -> nest(routes, 65), "Scopes are nested more than 64 deep.", "Flatten them."),
                mistake(
                        routes -> routes.get("/a", OK).withAuth().withoutAuth(),
                        "This has both withAuth and withoutAuth.",
                        "Keep one. To replace inherited checks, put the route in a group that has withoutAuth."),
                mistake(
                        routes -> routes.globals().withoutAuth(),
                        "globals() inherits nothing, so there is no middleware or auth to remove from it.",
                        "Put withoutMiddleware, withoutAnyMiddleware or withoutAuth on a group or a route."),
                mistake(
                        routes -> routes.match(List.of("GET|POST"), "/a", OK),
                        "'GET|POST' is no HTTP method.",
                        "Give each method by itself, as in List.of(\"GET\", \"POST\")."),
                mistake(
                        routes -> routes.match(List.of(), "/a", OK),
                        "This route has no HTTP method.",
                        "Name at least one, or use any(...)."),
                mistake(
                        routes -> routes.group("~/a|b", group -> group.get("/c", OK)),
                        "Nothing can follow a regex path, so it cannot be a prefix.",
                        "Put the '~' on the routes inside, or write '\\~' for the character itself."),
                mistake(
                        routes -> routes.prefix("v", group -> group.get("~/c", OK)),
                        "The prefix 'v' cannot go before a regex path.",
                        "Use a group, or write the prefix into the expression."),
                mistake(
                        routes ->
                                routes.pattern("id", "int").pattern("id", "int").pattern("id", "uuid"),
                        "The pattern 'id' is already defined, differently, at Web.java:7.",
                        "Keep one, or rename this one."),
                mistake(
                        routes -> routes.get("/", OK).withName("home").remove("hom"),
                        "No route is named 'hom'.",
                        "Did you mean 'home'?"),
                mistake(
                        routes -> routes.variant("a", ".json").withName("a"),
                        "This variant is a variant of itself.",
                        "Name the route that it should copy."),
                mistake(
                        routes -> routes.get("/a", OK)
                                .withName("a")
                                .group(group -> group.variant("a", ".json"))
                                .withAuth(),
                        "This variant is in a scope that does not hold 'a' (Web.java:7), and would get none of that scope's options.",
                        "Declare it beside that route or outside all scopes, and give it its own options."),
                mistake(
                        routes -> routes.resource("/p", Photos.class).only("shwo"),
                        "'shwo' is not an action of Photos.",
                        "Did you mean 'show'?"),
                mistake(
                        routes -> routes.resource("/p", Photos.class)
                                .only("index")
                                .action("show", RouteSpec::withAuth),
                        "The action 'show' has options, but only or except leaves it out.",
                        "Keep the action, or remove its options."),
                mistake(
                        routes -> routes.resource("/p", Photos.class).only(),
                        "only is given nothing.",
                        "Give it a value, or remove it."),
                mistake(
                        routes -> routes.resource("/p", Photos.class).withMethods("GET"),
                        "The HTTP methods of a resource or a mounted class are fixed, so withMethods would do nothing.",
                        "Give them to one action: action(\"update\", update -> update.withMethods(\"POST\"))."),
                mistake(
                        routes -> routes.actions("/p", Photos.class),
                        "Photos gives no route here.",
                        "Give it a public method with a name like actionIndex, or remove this declaration."),
                mistake(
                        routes -> routes.controller("/p", Overloaded.class),
                        "Overloaded has 2 public methods named 'show', and a route can call only one.",
                        "Rename the others or make them non-public, or leave the action out with except(...)."),
                mistake(
                        routes -> routes.otherwise(OK).otherwise(OK),
                        "This otherwise would never run: the one at Web.java:7 answers the same errors below /.",
                        "Remove one, or give it an error, a prefix or a domain of its own."),
                mistake(
                        routes -> routes.view("/a", ""),
                        "This view has no name.",
                        "Give the template's name, such as \"pages/about\"."),
                mistake(
                        routes -> routes.redirect("/a", "/b", 200),
                        "200 is not the status of a redirect.",
                        "Use 301, 302, 303, 307 or 308."),
                mistake(routes -> routes.redirect("/a", "/a"), "'/a' redirects to itself.", "Give it another target."),
                mistake(
                        routes -> routes.redirect("/a/{id:int}", "a").withName("a"),
                        "'/a/{id:int}' redirects to itself.",
                        "Give it another target."),
                mistake(
                        routes -> routes.redirect("/a/:id", "/a/:id").withWhere("id", "int"),
                        "'/a/:id' redirects to itself.",
                        "Give it another target."),
                mistake(
                        routes -> routes.redirect("/a", "/a", 307).withMethods("POST"),
                        "'/a' redirects to itself.",
                        "Give it another target."),
                mistake(
                        routes -> routes.redirect("/in/:id", "/a/:id")
                                .redirect("/a/:id", "/b/{id}")
                                .redirect("/b/:name", "/c/:name")
                                .redirect("/c/:id", "/a/:id?again"),
                        "'/a/:id' redirects to itself, through '/b/:name' (Web.java:7), then '/c/:id' (Web.java:7).",
                        "Give it another target."),
                mistake(
                        routes -> routes.globals()
                                .withSecure(true)
                                .globals()
                                .withSecure(true)
                                .globals()
                                .withSecure(false),
                        "globals() already has another withSecure, at Web.java:7.",
                        "Keep one, or put this one on a group."),
                mistake(
                        routes -> routes.globals()
                                .withDefault("lang", "en")
                                .globals()
                                .withDefault("lang", "de"),
                        "globals() already has another withDefault for 'lang', at Web.java:7.",
                        "Keep one, or put this one on a group."),
                mistake(
                        routes -> routes.actions("/p", Pages.class)
                                .action("about", RouteSpec::withAuth)
                                .action("actionAbout", about -> about.withName("about")),
                        "The action 'about' already has options under its other name, at Web.java:7.",
                        "Give them all under one name."),
                mistake(
                        routes -> routes.resource("/p", Photos.class).variant("p.edit", ".json"),
                        "This is a variant of 'p.edit', whose class has no such public method.",
                        "Add the method, or remove this variant."),
                mistake(
                        routes -> routes.redirect("/a", "about"),
                        "This redirects to 'about', but no route has that name.",
                        "Start a path with '/', and a URL with 'https://'."),
                mistake(
                        routes -> routes.redirect("/a", "//example.com"),
                        "A redirect cannot go to this address.",
                        "Start it with one '/', 'http://' or 'https://'."),
                mistake(
                        routes -> routes.redirect("/a/:id", "/b/:ids"),
                        "The target '/b/:ids' needs 'ids', which /a/:id does not have.",
                        "Did you mean 'id'?"),
                mistake(
                        routes -> routes.redirect("/a", "/b?q=:term"),
                        "The target '/b?q=:term' needs 'term', which /a does not have.",
                        "Add it to the path, require it with withQuery, or give it with withDefault."),
                mistake(
                        routes -> routes.redirect("/a(/:id)", "/b/:id"),
                        "The target '/b/:id' needs 'id', which is optional in /a(/:id).",
                        "Give it a default, or make it optional in the target too."),
                mistake(
                        routes -> routes.get("~/b+", OK).withName("b").redirect("/a", "b"),
                        "This redirects to 'b', whose regex path has no one URL.",
                        "Give the target as a path."),
                mistake(
                        routes -> routes.get("/a", OK).withCors(credentialsForAll()),
                        "CORS cannot allow credentials or private networks for the origin '*'.",
                        "List the origins, or use origin patterns."),
                mistake(
                        routes -> routes.get("/a", OK).withName("${no.such}"),
                        "Could not resolve placeholder 'no.such' in value \"${no.such}\".",
                        "Set that property, or give the placeholder a default: ${name:default}."));
    }

    private static CorsConfiguration credentialsForAll() {
        CorsConfiguration cors = new CorsConfiguration().applyPermitDefaultValues();
        cors.setAllowCredentials(true);
        return cors;
    }

    private static void nest(RouterDsl routes, int depth) {
        if (depth == 0) {
            routes.get("/", OK);
        } else {
            routes.group("/a", inner -> nest(inner, depth - 1));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("mistakes")
    void isReportedOnceWithItsPlaceAndRemedy(String problem, String remedy, Routes routes) {
        Source source = new Source("Web.java", 7);

        assertThat(failure(router -> routes.define(router.at(source))).getMistakes())
                .extracting(RouteMistake::source, RouteMistake::problem, RouteMistake::remedy)
                .containsExactly(tuple(source, problem, remedy));
    }

    @Test
    void sixtyFourScopesAreAllowed() {
        assertThat(TestRouter.of(routes -> nest(routes, 64)).go("/a".repeat(64)).isFound())
                .isTrue();
    }

    @Test
    void allMistakesAreReportedTogetherByLine() {
        InvalidRoutesException failure = failure(routes -> {
            routes.at(new Source("Web.java", 3)).redirect("/a\n", "/b").withName("x\ny");
            routes.at(new Source("Web.java", 2)).group("~/a", group -> {});
            routes.at(new Source("Web.java", 1)).remove("x\nz");
        });

        assertThat(failure.getMessage()).startsWith("""
                Beacon found 3 mistakes in the routes:

                Web.java:1: No route is named 'x\\u000Az'.
                  Did you mean 'x\\u000Ay'?

                Web.java:2: Nothing can follow a regex path, so it cannot be a prefix.
                    ~/a
                    ^
                  Put the '~' on the routes inside, or write '\\~' for the character itself.

                Web.java:3:\s""");
    }

    @Test
    void aFloodOfMistakesIsCutShort() {
        InvalidRoutesException failure =
                failure(routes -> IntStream.range(0, 103).forEach(i -> routes.remove("route" + i)));

        assertThat(failure.getMistakes()).hasSize(103);
        assertThat(failure.getMessage()).endsWith("... and 3 more.");
    }

    private static InvalidRoutesException failure(Routes routes) {
        return catchThrowableOfType(InvalidRoutesException.class, () -> TestRouter.of(routes));
    }
}
