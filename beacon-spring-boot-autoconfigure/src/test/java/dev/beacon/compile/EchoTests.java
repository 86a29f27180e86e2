package dev.beacon.compile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Named.named;

import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One slip is one mistake, at its own line, however much depends on it. */
class EchoTests {

    private static final Handler OK = request -> "ok";

    static class Photos {
        public void index() {}

        public void show() {}
    }

    private static RouterDsl line(int line, RouterDsl routes) {
        return routes.at(new Source("Web.java", line));
    }

    private static void twoRoutes(RouterDsl routes) {
        line(2, routes).get("/a", OK);
        line(3, routes).group("/b", inner -> inner.get("/c", OK).otherwise(OK));
    }

    private static Named<Routes> slip(String name, Routes routes) {
        return named(name, router -> routes.define(line(1, router)));
    }

    static Stream<Named<Routes>> slipsInLineOne() {
        return Stream.of(
                slip("a group's prefix", routes -> routes.group("/{id:nope(}", EchoTests::twoRoutes)),
                slip("a middleware that nothing uses", routes -> routes.middleware("loop", "loop")),
                slip(
                        "a scope with only a when",
                        routes -> routes.group(group -> group.when("/a", "log")).withAuth()),
                slip("a reader's own finding", routes -> {
                    line(2, routes).remove("unread");
                    throw new InvalidRoutesException(
                            List.of(new RouteMistake(new Source("Web.java", 1), "Unread.", "Mend it.")));
                }),
                slip("a domain", routes -> routes.domain("a..com", EchoTests::twoRoutes)),
                slip("a resource's path", routes -> routes.resource("/a[", Photos.class)),
                slip("a placeholder in a prefix", routes -> routes.group("/${no.such}", EchoTests::twoRoutes)),
                slip("a placeholder in a domain", routes -> routes.domain("${no.such}", EchoTests::twoRoutes)),
                slip("a placeholder for a name", routes -> routes.redirect("/a", "${no.such}")),
                slip("the path of a redirect's target", routes -> {
                    routes.get("/a[", OK).withName("a");
                    line(2, routes).redirect("/b", "a");
                }),
                slip("an action that others refer to", routes -> {
                    routes.resource("/p", Photos.class).only("shwo");
                    line(2, routes).variant("p.show", ".json").remove("p.show").redirect("/b/:id", "p.show");
                }),
                slip("an overloaded action that others refer to", routes -> {
                    routes.resource("/p", MistakeTests.Overloaded.class).only("show");
                    line(2, routes).variant("p.show", ".json");
                }),
                slip("a dropped group that others refer to", routes -> {
                    routes.group("~/a", group -> group.get("/b", OK).withName("b"));
                    line(2, routes).remove("b");
                }),
                slip("the original of a variant's variant", routes -> {
                    routes.variant("nothing", ".json").withName("json");
                    line(2, routes).variant("json", ".gz").redirect("/a", "json");
                }),
                slip("the auth of a route that overlaps another", routes -> {
                    routes.group(group -> line(2, group).get("/a", OK))
                            .withAuth()
                            .withoutAuth();
                    line(3, routes).any("/a", OK).withAuth();
                }));
    }

    @ParameterizedTest
    @MethodSource("slipsInLineOne")
    void isReportedAlone(Routes routes) {
        assertThat(mistakes(routes))
                .singleElement()
                .returns(1, mistake -> mistake.source().line());
    }

    @Test
    void aBrokenChainHidesNoOtherRoutesLackOfAuth() {
        InvalidRoutesException failure = TestApp.with()
                .properties("beacon.security.require-auth=true")
                .routes(routes -> {
                    line(1, routes)
                            .group(group -> line(2, group).get("/a", OK))
                            .withAuth()
                            .withoutAuth();
                    line(3, routes).get("/b", OK);
                })
                .failure();

        assertThat(failure.getMistakes())
                .extracting(mistake -> mistake.source().line())
                .containsExactly(1, 3);
    }

    @Test
    void mistakesStandFileByFile() {
        List<RouteMistake> mistakes = mistakes(routes -> {
            line(1, routes).get("/a[", OK);
            routes.at(new Source("Api.java", 9)).get("/b[", OK);
        });

        assertThat(mistakes)
                .extracting(mistake -> mistake.source().toString())
                .containsExactly("Api.java:9", "Web.java:1");
    }

    @Test
    void routesThatOverlapMustHaveTheVerySameChecks() {
        List<RouteMistake> mistakes = mistakes(routes -> {
            line(1, routes).get("/a", OK).withAuth("hasRole('A')");
            line(2, routes).any("/a", OK).withAuth("hasRole('B')");
        });

        assertThat(mistakes).singleElement().asString().contains("Web.java:2", "differ in auth");
    }

    @Test
    void aMistakeThatCostsNoRouteHidesNoOther() {
        List<RouteMistake> mistakes = mistakes(routes -> {
            line(1, routes).get("/a", OK).withSecure(true).withSecure(false);
            line(2, routes).get("/b/:id", OK).withWhere("idd", "int");
            line(3, routes).group("/c", group -> {}).withAuth();
            line(4, routes).remove("nothing");
            line(5, routes).redirect("/d", "nothing");
        });

        assertThat(mistakes).extracting(mistake -> mistake.source().line()).containsExactly(1, 2, 3, 4, 5);
    }

    private static List<RouteMistake> mistakes(Routes routes) {
        return catchThrowableOfType(InvalidRoutesException.class, () -> TestRouter.of(routes))
                .getMistakes();
    }
}
