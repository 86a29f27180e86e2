package dev.beacon.test;

import static dev.beacon.test.BeaconAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Router;
import org.junit.jupiter.api.Test;

class RedirectAndMiddlewareAssertTests {

    private final Router router = TestRouter.of(routes -> {
        routes.get("/users/{id:int}", request -> "User").withName("user").withMiddleware("log", "throttle:60/1m");
        routes.redirect("/people/:id", "user", 301);
        routes.redirect("/user.php", "user", 301).withQuery("id");
    });

    @Test
    void redirectsToComparesTheLocation() {
        assertThat(router).request("GET", "/people/7?tab=posts").redirectsTo("/users/7?tab=posts");
        assertThat(router).request("GET", "/user.php?id=7").redirectsTo("/users/7");
        assertThat(router).request("GET", "/users/7/").redirectsTo("/users/7");

        assertThatThrownBy(() -> assertThat(router).request("GET", "/people/7").redirectsTo("/users/8"))
                .hasMessageContaining("to be redirected to '/users/8' rather than '/users/7'");
        assertThatThrownBy(() -> assertThat(router).request("GET", "/users/7").redirectsTo("/users/7"))
                .isInstanceOf(AssertionError.class);
        assertThatThrownBy(() -> assertThat(router).request("GET", "/people/x").redirectsTo("/users/x"))
                .isInstanceOf(AssertionError.class);
    }

    @Test
    void aMiddlewaresNameStandsForAnyArguments() {
        assertThat(router).route("user").hasMiddleware("log", "throttle").hasMiddleware("throttle:60/1m");
        assertThat(router).request("GET", "/users/7").hasMiddleware("throttle");

        for (String other : new String[] {"throttle:6/1m", "throttle:60", "thro"}) {
            assertThatThrownBy(() -> assertThat(router).route("user").hasMiddleware(other))
                    .isInstanceOf(AssertionError.class);
        }
        assertThatThrownBy(() -> assertThat(router).route("user").hasMiddleware("throttle", "log"))
                .isInstanceOf(AssertionError.class);
    }
}
