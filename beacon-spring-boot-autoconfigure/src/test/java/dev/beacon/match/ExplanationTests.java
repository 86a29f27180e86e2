package dev.beacon.match;

import static dev.beacon.match.Trees.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.match.NearMiss.Kind;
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
                        new NearMiss<>("/users/:name(.:format)", Kind.OUTRANKED, null, null, null),
                        new NearMiss<>("PUT,POST /users/:id", Kind.METHOD, null, "POST, PUT", "GET"),
                        new NearMiss<>("{n:int}.example.com /users/:id", Kind.CONSTRAINT, "n", "int", "www"),
                        new NearMiss<>("/users/{id:alpha}", Kind.CONSTRAINT, "id", "alpha", "7"),
                        new NearMiss<>("/users/:id/", Kind.TRAILING_SLASH, null, null, null),
                        new NearMiss<>("/user/:id", Kind.SPELLING, null, "user", "users"),
                        new NearMiss<>("/USERS/:id", Kind.SPELLING, null, "USERS", "users"),
                        new NearMiss<>(
                                "api.example.com /users/:id", Kind.DOMAIN, null, "api.example.com", "www.example.com"));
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
                .extracting(NearMiss::value)
                .isEqualTo("/abuot");
    }

    @Test
    void tellsThePortWhereTheDomainHasOne() {
        assertThat(tree("example.com:8443 /x").explain("GET", "example.com", 80, "/x", 0))
                .extracting(NearMiss::actual)
                .containsExactly("example.com:80");
    }

    @Test
    void aMalformedPathIsNearNothing() {
        assertThat(tree("/**").explain("GET", "", 80, "/%zz", 0)).isEmpty();
    }
}
