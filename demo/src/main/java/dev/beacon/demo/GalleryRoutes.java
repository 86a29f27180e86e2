package dev.beacon.demo;

import static dev.beacon.Handler.to;

import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import dev.beacon.RouteSpec;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.ModelAndView;

/** Every route of the gallery, but for the few in {@code application.yml}. */
@Component
class GalleryRoutes implements Routes {

    // spotless:off
    @Override
    public void define(RouterDsl router) {
        router.pattern("id", "number");
        router.globals().withMiddleware("stamp");

        router.group(open -> {
            open.redirect("/", "photos.index");
            open.view("/login", "login").withName("login");
            open.get("/hello/:name", request -> "Hello, " + request.param("name") + "!\n").withName("hello");
            open.get("/photos/:id/image", to(PhotoController::image)).withName("photos.image");
            open.domain(":account.localhost", site -> site.get("/", to(PhotoController::account)).withName("account"));
            open.otherwise(request -> new ModelAndView("missing"));
        }).withoutAuth();

        router.resource("/photos", PhotoController.class).withAuth()
                .action("index", RouteSpec::withoutAuth)
                .action("show", RouteSpec::withoutAuth)
                .action("edit", edit -> edit.withAuth("Owners::mayChange"))
                .action("update", update -> update.withAuth("Owners::mayChange"))
                .action("destroy", destroy -> destroy.withAuth("Owners::mayChange"));

        router.group("/admin", admin -> {
            admin.get("/", to(AdminController::dashboard)).withName("dashboard");
            admin.get("/stats", to(AdminController::stats)).withName("stats");
            admin.post("/reset", to(AdminController::reset)).withName("reset");
        }).withName("admin.").withAuth("hasRole('ADMIN')").withMiddleware("log");

        router.group("/api", api -> {
            api.get("/photos", to(PhotoApi::index)).withName("photos");
            api.get("/photos/:id", to(PhotoApi::show)).withName("photo");
        }).withName("api.").withMiddleware("throttle:60/1m").withoutAuth();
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
