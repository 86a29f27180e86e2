package dev.beacon.test;

import dev.beacon.Router;

/**
 * AssertJ assertions on routes. They work on {@link TestRouter} and on the application's {@link Router} bean alike, and
 * call no handler, middleware or auth check.
 *
 * <pre>{@code
 * assertThat(router).request("GET", "/users/7").goesTo("users.show").hasParam("id", "7");
 * assertThat(router).request("PUT", "/users").failsWith(RouterError.METHOD_NOT_ALLOWED);
 * assertThat(router).route("users.show").hasMiddleware("log");
 * assertThat(router).guardsEveryRouteUnder("/admin");
 * }</pre>
 */
public final class BeaconAssertions {

    private BeaconAssertions() {}

    /** Starts assertions on a router. It can be imported beside AssertJ's own {@code assertThat}. */
    public static RouterAssert assertThat(Router router) {
        return new RouterAssert(router);
    }
}
