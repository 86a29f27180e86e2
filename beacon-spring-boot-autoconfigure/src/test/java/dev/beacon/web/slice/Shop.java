package dev.beacon.web.slice;

import static dev.beacon.Handler.to;

import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.RestController;

/** The application that {@link SliceTests} takes a slice of. */
@SpringBootApplication
class Shop {

    @Component
    static class ShopRoutes implements Routes {

        @Override
        public void define(RouterDsl router) {
            router.get("/orders/:id", to(Orders::show));
            router.get("/stock", to(Stock::list)).withName("stock");
        }
    }

    @Component
    static class ImportedRoutes implements Routes {

        @Override
        public void define(RouterDsl router) {
            router.get("/imported", request -> "imported");
        }
    }

    @RestController
    static class Orders {

        public String show(long id) {
            return "order " + id;
        }
    }

    @RestController
    static class Stock {

        public String list() {
            return "stock";
        }
    }
}
