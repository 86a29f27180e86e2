package consumer.core;

import static dev.beacon.Handler.to;

import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Routes that need nothing but the starter. */
@Component
class ShopRoutes implements Routes {

    @Override
    public void define(RouterDsl router) {
        router.get("/orders/{id:int}", to(Orders::show)).withName("order").withCors("https://app.example");
        router.post("/orders", "Orders::store");
        router.delete("/orders/{id:int}", request -> "deleted " + request.param("id", Integer.class));
        router.redirect("/old/:id", "order");
        router.get("/pages/:slug", request -> "page " + request.param("slug"));
        router.post("/pages/about", request -> "posted");
        router.group("/moved", moved -> moved.mount(Legacy.class));

        router.get("/link", request -> request.url("order", Map.of("id", 7)));
        router.get("/forward", request -> new ModelAndView("forward:/pages/forwarded"));
        router.get("/async", request -> CompletableFuture.supplyAsync(() -> "later"));
        router.get("/stream", request -> {
            SseEmitter events = new SseEmitter();
            events.send("tick");
            events.complete();
            return events;
        });
        router.post(
                "/functional",
                Handler.of((ServerRequest request) ->
                        ServerResponse.accepted().header("Kind", "functional").body(request.body(String.class))));

        router.get("/wrapped", request -> "wrapped").withMiddleware("log", (Filter) (request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("Wrapped", "yes");
            chain.doFilter(request, response);
        });
        router.get("/closed", request -> "open")
                .withMiddleware(
                        Middleware.before(request -> ResponseEntity.status(503).body("closed")));
        router.get("/key", request -> "in").withAuth(request -> "open sesame".equals(request.header("Key")));
        router.get("/secure", request -> "secure").withSecure(true);

        router.group("/help", help -> {
            help.get("/index", request -> "help");
            help.otherwise(request -> "no help");
            help.otherwise(RouterError.METHOD_NOT_ALLOWED, request -> null);
        });
    }
}
