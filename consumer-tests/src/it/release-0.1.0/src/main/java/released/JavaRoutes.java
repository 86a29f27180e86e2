package released;

import static dev.beacon.Handler.to;

import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.security.BeaconSecurity;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.stereotype.Component;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.servlet.function.ServerResponse;

@Component
public class JavaRoutes implements Routes {

    private static final String ECHO = "Pages::echo";

    @Override
    public void define(RouterDsl router) {
        router.pattern("id", "int").type("year", "\\d{4}").middleware("pair", "stamp:a", "stamp:b");
        router.globals().withAttribute("java", "read");
        router.get("/", request -> "home").withName("home");
        router.get("/users/:id", ECHO).withName("user");
        router.at(new Source("elsewhere", 3)).get("/placed", ECHO).withName("placed");
        router.group("/verbs", this::verbs)
                .group("/handlers", this::handlers)
                .group("/classes", this::classes)
                .group("/options", this::options)
                .group("/guards", this::guards)
                .group("/fallbacks", this::fallbacks);
        router.domain(
                ":shop.java.example",
                site -> site.prefix("the", the -> the.suffix(".html", html -> html.get("page", ECHO))));
    }

    private void verbs(RouterDsl router) {
        router.get("/text", ECHO)
                .post("/text", ECHO)
                .put("/text", ECHO)
                .patch("/text", ECHO)
                .delete("/text", ECHO)
                .head("/text", ECHO)
                .options("/text", ECHO)
                .on("/text/on", ECHO)
                .any("/text/any", ECHO)
                .match(List.of("propfind"), "/text", ECHO);
        router.get("/lambda", request -> "get")
                .post("/lambda", request -> "post")
                .put("/lambda", request -> "put")
                .patch("/lambda", request -> "patch")
                .delete("/lambda", request -> "delete")
                .head("/lambda", request -> "head")
                .options("/lambda", request -> "options")
                .on("/lambda/on", request -> "on")
                .any("/lambda/any", request -> "any")
                .match(List.of("propfind"), "/lambda", request -> "propfind");
        router.redirect("/people/:id", "user")
                .redirect("/moved", "/users/1", 301)
                .withMethods("GET")
                .view("/links", "links");
    }

    private void handlers(RouterDsl router) {
        Pages pages = new Pages();
        router.get("/bound", to(pages::none))
                .get("/sum", to(Pages::none))
                .get("/sum/:a", to(Pages::one))
                .get("/sum/:a/:b", to(Pages::two))
                .get("/sum/:a/:b/:c", to(Pages::three))
                .get("/sum/:a/:b/:c/:d", to(Pages::four))
                .get("/sum/:a/:b/:c/:d/:e", to(Pages::five))
                .get("/sum/:a/:b/:c/:d/:e/:f", to(Pages::six))
                .get("/sum/:a/:b/:c/:d/:e/:f/:g", to(Pages::seven))
                .get("/sum/:a/:b/:c/:d/:e/:f/:g/:h", to(Pages::eight))
                .get("/function", Handler.of(request -> ServerResponse.ok().body("function")))
                .get(
                        "/servlet",
                        Handler.of((request, response) -> response.getWriter().write("servlet")))
                .post("/text", request -> request.body(String.class))
                .post(
                        "/list",
                        request -> request.body(new ParameterizedTypeReference<List<Integer>>() {})
                                .get(1))
                .get("/request/:id", JavaRoutes::describe);
    }

    private static String describe(RouteRequest request) {
        return Arrays.asList(
                        request.param("id"),
                        request.param("id", Integer.class) + 1,
                        request.query("q"),
                        request.header("X-In"),
                        request.cookie("c"),
                        request.principal(),
                        request.isAjax(),
                        request.wantsJson(),
                        request.match().isFound(),
                        request.url("home"),
                        request.url("user", Map.of("id", 2)),
                        request.serverRequest().pathVariable("id"),
                        RouteMatch.current().getParams(),
                        RouteMatch.of(request.servletRequest()).isPresent(),
                        request.servletRequest().getAttribute(RouteMatch.ATTRIBUTE) instanceof RouteMatch)
                .toString();
    }

    private void classes(RouterDsl router) {
        router.resource("/a", Photos.class).action("destroy", destroy -> destroy.withAuth());
        router.resource("/b", Photos.class, "id").only("show");
        router.resource("/c", "Photos", "id").except("index");
        router.apiResource("/d", Photos.class)
                .apiResource("/e", Photos.class, "id")
                .apiResource("/f", "Photos", "id");
        router.controller("/g", Tools.class).controller("/h", "Tools");
        router.actions("/i", Tools.class).withMethods("PUT").actions("/j", "Tools");
        router.group("/k", k -> k.mount(Reports.class)).group("/l", l -> l.mount("reports"));
    }

    private void options(RouterDsl router) {
        router.get("/where/:a/:b(/:c)", ECHO)
                .withWhere("a", "year")
                .withWhere(Map.of("b", "alpha"))
                .withWhere("c", "int", 1)
                .withDefault("d", "x")
                .withAttribute("level", 3)
                .withMiddleware("pair")
                .withName("where");
        router.variant("where", "/feed").get("/files", ECHO).wildcard("rest");
        router.get("/gone", ECHO).withName("gone").remove("gone");
        router.get("/pay", ECHO).withSecure(true).withName("pay");
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedOrigin("https://a.example");
        router.get("/cors/a", ECHO).withCors(cors).get("/cors/b", ECHO).withCors("https://b.example");
        router.group(pages -> pages.get("/class", "echo")).withController(Pages.class);
        router.group(pages -> pages.get("/name", "echo"))
                .withController("Pages")
                .withNamespace("released");
        router.get("/wrapped", ECHO)
                .withMiddleware(
                        Middleware.around(
                                (request, next) -> request.query("stop") != null ? "stopped" : next.proceed()),
                        Middleware.after((request, response) -> response.addHeader("X-Stamp", "after")));
        router.get("/limited", ECHO).withMiddleware("log", "throttle:1/1h");
        router.any("/when", ECHO).when("/when", "stamp:when", "POST");
    }

    private void guards(RouterDsl router) {
        router.group(staff -> staff.get("/user", ECHO)
                        .withName("staff")
                        .get("/some", ECHO)
                        .withoutMiddleware("stamp:a")
                        .get("/open", ECHO)
                        .withoutAuth()
                        .withoutAnyMiddleware()
                        .withName("open"))
                .withAuth()
                .withMiddleware("pair");
        router.get("/role", ECHO).withAuth("hasRole('ADMIN')").withName("role");
        router.get("/own/:name", ECHO).withAuth("#name == authentication.name");
        router.get("/method", ECHO).withAuth("Pages::knowsPassword");
        router.get("/lambda", ECHO).withAuth(request -> request.header("X-In") != null);
        router.get("/manager", ECHO).withAuth(BeaconSecurity.check(AuthorityAuthorizationManager.hasRole("ADMIN")));
        router.get("/closed/name", ECHO)
                .withName("closed.name")
                .get("/closed/attribute", ECHO)
                .withAttribute("closed", true)
                .get("/closed/value", ECHO)
                .withAttribute("level", 9);
    }

    private void fallbacks(RouterDsl router) {
        router.group("/a", a -> a.otherwise(request -> "lambda").withMiddleware("stamp:fallback"))
                .group("/b", b -> b.otherwise("Pages::failed"))
                .group("/c", c -> c.get("/:id", ECHO).otherwise(RouterError.WHERE_REGEX_ERROR, request -> "no number"))
                .group("/d", d -> d.put("/", ECHO).otherwise(RouterError.METHOD_NOT_ALLOWED, "Pages::failed"));
    }
}
