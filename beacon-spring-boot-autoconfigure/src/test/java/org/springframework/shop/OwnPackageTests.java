package org.springframework.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Route;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;

/** An application may live under a framework's package. Its methods are actions; the framework's callbacks are not. */
class OwnPackageTests {

    @Test
    void itsOwnMethodsAreServed() {
        try (TestApp app = TestApp.with()
                .routes(router -> router.controller("/cart", Cart.class))
                .start()) {
            assertThat(app.router().getRoutes()).extracting(Route::getPath).containsExactly("/cart/total");
        }
    }

    public static class Cart implements InitializingBean {

        public String total() {
            return "0";
        }

        @Override
        public void afterPropertiesSet() {}
    }
}
