package dev.beacon.docs.shop;

import static dev.beacon.test.BeaconAssertions.assertThat;

import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.test.TestRouter;
import org.junit.jupiter.api.Test;

class ShopRoutesTests {

    @Test
    void routesWithoutAContext() {
        Router router = TestRouter.of(new ShopRoutes());

        assertThat(router).request("GET", "/users/7").goesTo("user").hasParam("id", 7);
        assertThat(router).request("GET", "/users/ada").failsWith(RouterError.WHERE_REGEX_ERROR);
        assertThat(router).route("user").hasMiddleware("log");
        assertThat(router).guardsEveryRouteUnder("/admin");
    }
}
