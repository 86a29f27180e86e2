package dev.beacon.demo;

import static dev.beacon.AuthCheck.by;
import static dev.beacon.Handler.to;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Every route of the gallery, but for the few in {@code application.yml}. */
@Component
class GalleryRoutes implements Routes {

    // spotless:off
    @Override
    public void define(RouterDsl router) {
        router.globals().withMiddleware("stamp").withBinding("photo", to(Photos::find));

        router.resource("/photos", PhotoController.class, "photo").withWhere("photo", "int").withAuth()
                .action(List.of("index", "show"), RouteSpec::withoutAuth)
                .action(List.of("edit", "update", "destroy"), own -> own.withAuth(by(Owners::mayChange)))
                .member(photo -> photo.get("/image", to(PhotoController::image)).withName("image").withoutAuth());

        router.get("/shared/{photo:int}", to(PhotoController::download)).withName("shared").withMiddleware("signed");

        router.group("/admin", admin -> {
            admin.get("/", to(AdminController::dashboard)).withName("dashboard");
            admin.get("/stats", to(AdminController::stats)).withProduces("application/json");
            admin.get("/stats", to(AdminController::statsAsCsv)).withProduces("text/csv");
            admin.post("/reset", to(AdminController::reset)).withName("reset");
        }).withName("admin.").withAuth("hasRole('ADMIN')").withMiddleware("log");

        router.mountPackage("dev.beacon.demo.api").withMiddleware("throttle:60/1m").withoutAuth();

        router.group(open -> {
            open.redirect("/", "photos.index");
            open.view("/login", "login").withName("login");
            open.get("/hello/{name}", request -> "Hello, " + request.param("name") + "!\n").withName("hello");
            open.domain("{account}.localhost", site -> site.get("/", to(PhotoController::account)).withName("account"))
                    .withBinding("account", to(Owners::find));
            open.otherwise(to(ErrorPages::show));
        }).withoutAuth();
    }
    // spotless:on

    @Bean
    static Middleware stamp() {
        return Middleware.before(GalleryRoutes::nameTheRoute);
    }

    /** Tells the caller which route answered. Returning no response lets the request go on. */
    private static @Nullable Object nameTheRoute(RouteRequest request) {
        request.servletResponse().setHeader("X-Route", request.match().getPath());
        return null;
    }
}
