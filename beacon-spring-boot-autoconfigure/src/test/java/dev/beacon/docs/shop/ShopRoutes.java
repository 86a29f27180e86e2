package dev.beacon.docs.shop;

import static dev.beacon.Handler.to;

import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import org.springframework.stereotype.Component;

// spotless:off
@Component
class ShopRoutes implements Routes {

    @Override
    public void define(RouterDsl router) {
        router.get("/users/{id:int}", to(UserController::show)).withName("user").withMiddleware("log");
        router.group("/admin", admin -> admin.get("/orders", to(OrderController::index)).withName("orders"))
                .withAuth("hasRole('ADMIN')");
    }
}
// spotless:on
