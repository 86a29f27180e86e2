package dev.beacon.serve.slice;

import static dev.beacon.Handler.to;

import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import org.springframework.stereotype.Component;

@Component
class ShopRoutes implements Routes {

    @Override
    public void define(RouterDsl router) {
        router.get("/orders/:id", to(Orders::show));
        router.get("/stock", to(Stock::list)).withName("stock");
    }
}
