package released;

import static dev.beacon.test.BeaconAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.beacon.AuthCheck;
import dev.beacon.Explanation;
import dev.beacon.Handler;
import dev.beacon.InvalidRoutesException;
import dev.beacon.Middleware;
import dev.beacon.MiddlewareFactory;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.RouteMistake;
import dev.beacon.RouteRequest;
import dev.beacon.Router;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.test.TestRouter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.HandlerMapping;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class RouterTests {

    @Autowired
    Router router;

    @Autowired
    ApplicationContext context;

    @Test
    void hasItsBeans() {
        assertThat(context.getBean("beacon")).isSameAs(router);
        assertThat(context.getBean("beaconHandlerMapping")).isInstanceOf(HandlerMapping.class);
    }

    @Test
    void describesRoutes() {
        Route route = router.getRoute("where");
        assertThat(router.getRoutes()).contains(route);
        assertThat(route.getName()).isEqualTo("where");
        assertThat(route.getMethods()).containsExactly("GET");
        assertThat(route.getDomain()).isNull();
        assertThat(route.getPath()).isEqualTo("/options/where/:a/:b(/:c)");
        assertThat(route.getConstraints()).isEqualTo(Map.of("a", "year", "b", "alpha", "c", "int"));
        assertThat(route.getDefaults()).isEqualTo(Map.of("c", "1", "d", "x"));
        assertThat(route.getAttributes())
                .isEqualTo(Map.of("level", 3, "java", "read", "file", "read", "settings", "read"));
        assertThat(route.getHandler()).isEqualTo("Pages::echo");
        assertThat(route.getMiddleware()).containsExactly("stamp:a", "stamp:b");
        assertThat(route.getAuth()).isEmpty();
        assertThat(route.isPublic()).isFalse();
        assertThat(router.getRoute("pay").isSecure()).isTrue();
        assertThat(router.getRoute("placed").getSource()).isEqualTo(new Source("elsewhere", 3));
        assertThat(router.getRoute("yaml.archive").getAttributes())
                .containsEntry("level", 3)
                .containsEntry("open", true);
        assertThat(router.hasRoute("yaml.gone")).isFalse();
    }

    @Test
    void makesUrls() {
        router.reload();
        assertThat(List.of(
                        router.url("home"),
                        router.url("user", Map.of("id", 7, "tab", "a&b")),
                        router.url("yaml.photos.show", Map.of("id", 3)),
                        router.absoluteUrl("home"),
                        router.absoluteUrl("user", Map.of("id", 7)),
                        router.urlTo("/a b")))
                .containsExactly(
                        "/",
                        "/users/7?tab=a%26b",
                        "/yaml/photos/3",
                        "https://shop.example/",
                        "https://shop.example/users/7",
                        "/a%20b");
    }

    @Test
    void matches() {
        RouteMatch match = router.go("/users/7");
        assertThat(match.getRoute()).isEqualTo(router.getRoute("user"));
        assertThat(match.getCallback()).isEqualTo("Pages::echo");
        assertThat(match.getMiddleware()).isEmpty();
        assertThat(router.go("PUT", "/users/7").getAllowedMethods()).containsExactly("GET", "HEAD", "OPTIONS");
        assertThat(router.go("/users/7/").getRedirect()).isEqualTo("/users/7");
        assertThat(router.go("/users/" + "7".repeat(200)).isFound()).isFalse();
        assertThat(router.go("http://acme.java.example/thepage.html").getParams())
                .containsEntry("shop", "acme");
        assertThat(router.go("http://acme.yaml.example/thepage.html").getParams())
                .containsEntry("shop", "acme");
        for (String path : List.of("/verbs/text", "/verbs/lambda", "/yaml/dav")) {
            assertThat(router.go("PROPFIND", path).isFound()).isTrue();
        }
        for (String path : List.of("/verbs/text", "/verbs/lambda", "/yaml/verbs")) {
            assertThat(router.go("HEAD", path).getRoute().getMethods()).containsExactly("HEAD");
        }
    }

    @Test
    void explains() {
        Explanation why = router.explain("GET", "/users/x");
        assertThat(new Explanation(why.method(), why.url(), why.match(), why.nearMisses()))
                .isEqualTo(why);
        assertThat(why.toString()).contains("404 WHERE_REGEX_ERROR");
        Explanation.NearMiss miss = why.nearMisses().get(0);
        assertThat(new Explanation.NearMiss(miss.route(), miss.reason(), miss.detail()))
                .isEqualTo(miss);
        assertThat(miss.reason()).isEqualTo(Explanation.Reason.CONSTRAINT);
    }

    /** These switches have no default, so they stop compiling when an enum grows. */
    @Test
    void knowsEveryConstant() {
        for (RouterError error : RouterError.values()) {
            int status = switch (error) {
                case NOT_FOUND_ERROR, CONTROLLER_RESOLVE_ERROR, WHERE_REGEX_ERROR, REST_RESOLVE_ERROR -> 404;
                case METHOD_NOT_ALLOWED -> 405;
                case SECURE_ERROR, AUTH_ERROR -> 403;
            };
            assertThat(RouterError.valueOf(error.name()).getStatus()).isEqualTo(status);
        }
        assertThat(Explanation.Reason.values())
                .filteredOn(reason -> switch (reason) {
                    case OUTRANKED -> true;
                    case METHOD, DOMAIN, CONSTRAINT, TRAILING_SLASH, SPELLING -> false;
                })
                .containsExactly(Explanation.Reason.valueOf("OUTRANKED"));
    }

    @Test
    void assertsOnRoutes() {
        assertThat(router)
                .request("GET", "/users/7")
                .goesTo("user")
                .goesToPath("/users/:id")
                .hasParam("id", 7)
                .hasParams(Map.of("id", 7));
        assertThat(router).request("POST", "/options/when").hasMiddleware("stamp:when");
        assertThat(router).request("PUT", "/users/7").failsWith(RouterError.METHOD_NOT_ALLOWED);
        assertThat(router).route("staff").isGuarded().hasMiddleware("stamp:a", "stamp:b");
        assertThat(router).route("role").hasAuth("hasRole('ADMIN')");
        assertThat(router).route("open").isPublic();
        assertThat(router).guardsEveryRouteUnder("/guards/own");
    }

    @Test
    void reportsMistakes() {
        Source source = new Source("routes.txt", 4);
        Routes reader = routes -> {
            throw new InvalidRoutesException(List.of(
                    new RouteMistake(source, "Wrong.", "Mend it."),
                    new RouteMistake(source, "Odd.", "/a", 1, "Mend it.")));
        };
        RouteMistake mistake = catchThrowableOfType(
                        InvalidRoutesException.class, () -> TestRouter.of(routes -> reader.define(routes)))
                .getMistakes()
                .get(1);
        assertThat(List.of(
                        mistake.source().file(),
                        mistake.source().line(),
                        mistake.problem(),
                        mistake.text(),
                        mistake.position(),
                        mistake.remedy()))
                .isEqualTo(List.of("routes.txt", 4, "Odd.", "/a", 1, "Mend it."));
    }

    @Test
    void callsItsOwnLambdas() throws Exception {
        RouteRequest none = null;
        Handler handler = request -> "answer";
        AuthCheck check = request -> true;
        Middleware.Before before = request -> "early";
        Middleware.Around around = (request, next) -> next.proceed();
        MiddlewareFactory factory = arguments -> before;
        assertThat(handler.handle(none)).isEqualTo("answer");
        assertThat(check.allows(none)).isTrue();
        assertThat(before.before(none)).isEqualTo("early");
        assertThat(around.around(none, () -> null)).isNull();
        assertThat(factory.create(List.of())).isSameAs(before);
    }
}
