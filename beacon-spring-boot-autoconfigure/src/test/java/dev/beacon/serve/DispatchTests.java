package dev.beacon.serve;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.beacon.Handler;
import dev.beacon.RouteEvent;
import dev.beacon.RouteMatch;
import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.ForwardedHeaderFilter;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;

/** Context and servlet paths, proxies, dispatches of every type, and what a dispatch leaves behind. */
class DispatchTests {

    private static final List<String> events = new CopyOnWriteArrayList<>();

    @AutoClose
    static final TestApp app = TestApp.with(Attributes.class, Listener.class, Proxy.class, Apologies.class)
            .properties(
                    "server.servlet.context-path=/ctx",
                    "spring.mvc.servlet.path=/app",
                    "spring.mvc.hiddenmethod.filter.enabled=true",
                    "spring.main.lazy-initialization=true",
                    "beacon.insecure-requests=redirect",
                    "beacon.events=true")
            .routes(DispatchTests::routes)
            .actuator()
            .routeFile("routes: [{get: /fleeting, to: fleeting}]")
            .start();

    static void routes(RouterDsl router) {
        router.get("/", request -> "root");
        router.get("/users/:id", request -> "user " + request.param("id")).withName("user");
        router.delete("/users/:id", request -> "deleted");
        router.get("/tagged/:id(/:tab)", request -> "tagged");
        router.get("/secure", request -> request.url("user", Map.of("id", 7))).withSecure(true);
        router.group("/beacon", beacon -> {
            beacon.get("/cars/:car/:name.:type/*rest", to(Attributes::describe));
        });
        router.get(
                "/v2/*name/tags/:tag",
                request -> request.servletRequest()
                        .getAttribute(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE)
                        .toString());
        router.get("/forward/*to", request -> new ModelAndView("forward:/app/" + request.param("to")));
        router.get("/include", request -> {
            HttpServletResponse response = request.servletResponse();
            request.servletRequest().getRequestDispatcher("/app/users/3").include(request.servletRequest(), response);
            response.getOutputStream().print(" in " + RouteMatch.current().getPath());
            return null;
        });
        router.get("/async", request -> (Callable<String>) () -> "async");
        router.get("/fails", request -> {
            throw new ResponseStatusException(HttpStatus.CONFLICT);
        });
        router.get("/excused", request -> {
            throw new UnsupportedOperationException();
        });
        router.get("/denied", request -> "secret").withAuth(request -> false);
    }

    @BeforeEach
    void forgetEvents() {
        events.clear();
    }

    private static Response get(String path, String... headers) {
        return app.get("/ctx/app" + path, headers);
    }

    @Test
    void routesLieBelowTheContextAndServletPaths() {
        assertThat(get("/users/7").body()).isEqualTo("user 7");
        assertThat(get("/").body()).isEqualTo("root");
        assertThat(get("").body()).isEqualTo("root");
        assertThat(app.get("/ctx/users/7").status()).isEqualTo(404);
        assertThat(get("/users/7/").header("Location")).isEqualTo("/ctx/app/users/7");
        assertThat(app.router().url("user", Map.of("id", 7))).isEqualTo("/ctx/app/users/7");
    }

    @Test
    void forwardedHeadersCount() {
        assertThat(get("/secure", "X-Forwarded-Host: shop.example").header("Location"))
                .isEqualTo("https://shop.example/ctx/app/secure");
        assertThat(get("/secure", "X-Forwarded-Proto: https", "X-Forwarded-Prefix: /shop")
                        .body())
                .isEqualTo("/shop/app/users/7");
        assertThat(get("/users/7/", "X-Forwarded-Prefix: /shop").header("Location"))
                .isEqualTo("/shop/app/users/7");
    }

    @Test
    void aFormMayOverrideItsMethod() {
        Response response = app.send(
                "POST", "/ctx/app/users/7", "_method=DELETE", "Content-Type: application/x-www-form-urlencoded");
        assertThat(response.body()).isEqualTo("deleted");
    }

    @Test
    void requestAttributesAreThoseOfAnAnnotatedController() {
        String path = "/cars/a%20b;color=red,blue/x.y;v=1/p;q=1/r;q=2";
        String annotated = get("/spring" + path).body();
        assertThat(annotated).contains("color=[red, blue]", "q=[1, 2]");
        assertThat(get("/beacon" + path).body()).isEqualTo(annotated.replace("/spring", "/beacon"));
    }

    @Test
    void matrixVariablesFollowAWildcardInTheMiddle() {
        assertThat(get("/v2/a;x=1/b;x=2/tags/new;y=3").body()).isEqualTo("{name={x=[1, 2]}, tag={y=[3]}}");
    }

    @Test
    void theUriTagIsThePatternThatFits() {
        get("/tagged/1");
        get("/tagged/1/posts");
        MeterRegistry meters = app.context().getBean(MeterRegistry.class);
        await().untilAsserted(
                        () -> assertThat(meters.find("http.server.requests").timers())
                                .extracting(timer -> timer.getId().getTag("uri"))
                                .contains("/tagged/{id}", "/tagged/{id}/{tab}"));
    }

    @Test
    void aForwardIsMatchedAnewAndGivesTheMatchBack() {
        assertThat(get("/forward/users/5").body()).isEqualTo("user 5");
        expectEvents("before /forward/*to", "before /users/:id", "after /users/:id 200", "after /forward/*to 200");
    }

    @Test
    void anIncludeIsMatchedByItsOwnPath() {
        assertThat(get("/include").body()).isEqualTo("user 3 in /include");
    }

    @Test
    void anAsyncResultIsOneDispatch() {
        assertThat(get("/async").body()).isEqualTo("async");
        expectEvents("before /async", "after /async 200");
    }

    @Test
    void anAsyncResultFindsItsWayBackThroughAForward() {
        assertThat(get("/forward/async").body()).isEqualTo("async");
    }

    @Test
    void anAsyncResultOutlivesItsRoute() {
        assertThat(get("/fleeting").body()).isEqualTo("still here");
        assertThat(get("/fleeting").status()).isEqualTo(404);
    }

    @Test
    void eachErrorIsAnEvent() {
        assertThat(get("/nothing").status()).isEqualTo(404);
        assertThat(app.send("PUT", "/ctx/app/async", null).status()).isEqualTo(405);
        expectEvents("failed NOT_FOUND_ERROR", "failed METHOD_NOT_ALLOWED");
        events.clear();
        assertThat(get("/denied").status()).isEqualTo(403);
        assertThat(events).containsSubsequence("before /denied", "failed AUTH_ERROR");
    }

    @Test
    void aHandledExceptionIsInTheAfterEvent() {
        get("/fails");
        expectEvents("before /fails", "after /fails 409 ResponseStatusException");
    }

    @Test
    void anExceptionThatAViewAnswersBelongsToTheRouteThatThrewIt() {
        assertThat(get("/excused").body()).isEqualTo("user 0");
        expectEvents("after /users/:id 200", "after /excused 200 UnsupportedOperationException");
        get("/forward/fails");
        expectEvents("after /fails 409 ResponseStatusException", "after /forward/*to 409");
    }

    /** The last event of a request comes after its response. */
    private static void expectEvents(String... expected) {
        await().untilAsserted(() -> assertThat(events).endsWith(expected));
    }

    @ControllerAdvice
    static class Apologies {

        @ExceptionHandler(UnsupportedOperationException.class)
        String apologize() {
            return "forward:/app/users/0";
        }
    }

    static class Proxy {

        @Bean
        ForwardedHeaderFilter forwardedHeaders() {
            ForwardedHeaderFilter filter = new ForwardedHeaderFilter(false);
            filter.setUseForwardedPrefix(true);
            return filter;
        }
    }

    static class Listener {

        @EventListener
        void before(RouteEvent.Before event) {
            events.add("before " + event.match().getPath());
        }

        @EventListener
        void after(RouteEvent.After event) {
            events.add("after " + event.match().getPath() + " " + event.status()
                    + (event.exception() == null
                            ? ""
                            : " " + event.exception().getClass().getSimpleName()));
        }

        @EventListener
        void failed(RouteEvent.Failed event) {
            events.add("failed " + event.match().getError());
        }

        @Bean
        Handler fleeting() {
            return request -> (Callable<String>) () -> {
                app.reload("routes: []");
                return "still here";
            };
        }
    }

    @RestController
    static class Attributes {

        @GetMapping("/spring/cars/{car}/{name}.{type}/{*rest}")
        public String describe(
                HttpServletRequest request, @PathVariable String car, @MatrixVariable List<String> color) {
            Map<String, Object> attributes = new TreeMap<>(Map.of("car", car, "color", color));
            for (String name : Collections.list(request.getAttributeNames())) {
                if (name.startsWith(HandlerMapping.class.getName())
                        && !name.equals(HandlerMapping.API_VERSION_ATTRIBUTE)) {
                    Object value = request.getAttribute(name);
                    attributes.put(name, value instanceof Map<?, ?> map ? new TreeMap<>(map) : value);
                }
            }
            // Spring's value for a wildcard starts with a slash, and Beacon's does not.
            return attributes.toString().replace("rest=/", "rest=");
        }
    }
}
