package dev.beacon.path.tree;

import static dev.beacon.path.tree.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.path.tree.LosingRoute.Flaw;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExplanationTests {

    @Test
    void tellsEachRouteThatLosesForOneReasonClosestFirst() {
        RouteTree<String> tree = tree(
                "api.example.com /users/:id",
                "/user/:id",
                "/USERS/:id",
                "/users/:id/",
                "/users/{id:alpha}",
                "{n:int}.example.com /users/:id",
                "PUT,POST /users/:id",
                "/users/:name(.:format)",
                "/users/7",
                "POST /user/:id",
                "/user/{id:alpha}",
                "api.example.com /users/{id:alpha}",
                "/posts/:id");
        assertThat(tree.explain("GET", "www.example.com", 80, "/users/7", 0))
                .containsExactly(
                        new LosingRoute<>("/users/:name(.:format)", Flaw.OUTRANKED, null, null, null),
                        new LosingRoute<>("PUT,POST /users/:id", Flaw.METHOD, null, "POST, PUT", "GET"),
                        new LosingRoute<>("{n:int}.example.com /users/:id", Flaw.CONSTRAINT, "n", "int", "www"),
                        new LosingRoute<>("/users/{id:alpha}", Flaw.CONSTRAINT, "id", "alpha", "7"),
                        new LosingRoute<>("/users/:id/", Flaw.TRAILING_SLASH, null, null, null),
                        new LosingRoute<>("/user/:id", Flaw.SPELLING, null, "user", "users"),
                        new LosingRoute<>("/USERS/:id", Flaw.SPELLING, null, "USERS", "users"),
                        new LosingRoute<>(
                                "api.example.com /users/:id", Flaw.DOMAIN, null, "api.example.com", "www.example.com"));
    }

    @Test
    void looksFurtherWhereNoRouteFits() {
        RouteTree<String> tree = tree(
                "/pictures/:id.html", "/pictures/page-:n/all", "/pictures/v:n", "POST /albums/:id", "/:a/:b/:c/:d");

        assertThat(tree.explain("GET", "", 80, "/pictures/3.htm", 0))
                .containsExactly(new LosingRoute<>("/pictures/:id.html", Flaw.SPELLING, null, "3.html", "3.htm"));
        assertThat(tree.explain("GET", "", 80, "/pictures/pgae-3/all", 0))
                .containsExactly(new LosingRoute<>("/pictures/page-:n/all", Flaw.SPELLING, null, "page-3", "pgae-3"));
        assertThat(tree.explain("POST", "", 80, "/albums", 0))
                .containsExactly(new LosingRoute<>("POST /albums/:id", Flaw.MISSING_SEGMENT, null, "{id}", null));
        assertThat(tree.explain("GET", "", 80, "/album/3", 0))
                .containsExactly(
                        new LosingRoute<>("POST /albums/:id", Flaw.SPELLING_AND_METHOD, null, "albums", "album"));
        assertThat(tree("/albums", "/albums/:id", "POST /album").explain("GET", "", 80, "/albums", 0))
                .isEmpty();
    }

    @Test
    void blamesTheRightParameterOfAMixedSegment() {
        assertThat(tree("/{id:int}.{format:json|xml}").explain("GET", "", 80, "/7.pdf", 0))
                .extracting(miss -> miss.parameter() + "=" + miss.actual())
                .containsExactly("format=pdf");
    }

    @Test
    void otherDomainsDoNotCrowdOutTheRest() {
        String[] routes = Stream.concat(
                        IntStream.range(0, 100).mapToObj("site%d.test /about"::formatted), Stream.of("/abuot"))
                .toArray(String[]::new);
        assertThat(tree(routes).explain("GET", "localhost", 80, "/about", 0))
                .hasSize(20)
                .first()
                .extracting(LosingRoute::value)
                .isEqualTo("/abuot");
    }

    @Test
    void tellsThePortWhereTheDomainHasOne() {
        assertThat(tree("example.com:8443 /x").explain("GET", "example.com", 80, "/x", 0))
                .extracting(LosingRoute::actual)
                .containsExactly("example.com:80");
    }

    @Test
    void aMalformedPathIsNearNothing() {
        assertThat(tree("/**").explain("GET", "", 80, "/%zz", 0)).isEmpty();
    }
}
