package dev.beacon.inspect;

import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import dev.beacon.Source;
import java.util.List;

/** A table with one of each thing, whose sources are fixed so that whole texts can be compared. */
public final class ShopRoutes implements Routes {

    @Override
    public void define(RouterDsl router) {
        at(router, 10).get("/", request -> "home").withName("home").withoutAuth();
        at(router, 11)
                .get("/users/{id:int}", "Users::show")
                .withName("users.show")
                .withMiddleware("log");
        at(router, 12).get("/users/:name", "Users::find").withName("users.find");
        at(router, 13)
                .match(List.of("PUT", "PATCH"), "/users/{id:int}", "Users::update")
                .withAuth("hasRole('ADMIN')")
                .withMiddleware("log", "throttle:5/1m");
        at(router, 14).get("/files/*path", "Files::read");
        at(router, 15).get("/orders/{year:\\d{4}}(/:month)", "Orders::list").withSecure(true);
        router.domain(":shop.example.com", shop -> at(shop, 16).get("/cart", "Carts::show"));
        at(router, 17).redirect("/old", "home", 301);
    }

    static RouterDsl at(RouterDsl router, int line) {
        return router.at(new Source("Shop.java", line));
    }
}
