package dev.beacon.serve.slice;

import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import org.springframework.stereotype.Component;

@Component
class ImportedRoutes implements Routes {

    @Override
    public void define(RouterDsl router) {
        router.get("/imported", request -> "imported");
    }
}
