package dev.beacon.security;

import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.AuthCheck;
import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.RouteMatch;
import dev.beacon.RouterDsl;
import dev.beacon.Throttle;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Whatever refuses a request keeps it from the handler, and tells the caller no more than that. */
class RefusalTests {

    private static final List<String> ran = new CopyOnWriteArrayList<>();

    private static final Handler SECRET = request -> {
        ran.add("handler");
        return "secret";
    };

    @AutoClose
    static final TestApp app = TestApp.with(Site.class, Users.class)
            .security()
            .routes(RefusalTests::routes)
            .start();

    public record Project(String owner, boolean open) {}

    static class Site {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.httpBasic(Customizer.withDefaults()).build();
        }

        public Optional<Project> find(long id) {
            ran.add("finder");
            return id == 1 ? Optional.of(new Project("ada", true)) : Optional.empty();
        }

        public boolean owns(Project project, Principal caller) {
            return project.owner().equals(caller.getName());
        }

        public boolean sees(Project project, Optional<Principal> caller) {
            return project.open() || caller.isPresent();
        }
    }

    static class StaffOnly implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (RouteMatch.of(request).orElseThrow().getRoute().getAttributes().containsKey("staff")) {
                response.setStatus(403);
                return false;
            }
            return true;
        }
    }

    static void routes(RouterDsl router) {
        router.get("/before/:how", SECRET).withMiddleware(Middleware.before(request -> {
            HttpServletResponse response = request.servletResponse();
            switch (request.param("how")) {
                case "error" -> response.sendError(403);
                case "reason" -> response.sendError(403, "No");
                case "status" -> response.setStatus(403);
                case "redirect" -> response.sendRedirect("/elsewhere");
                case "flush" -> response.flushBuffer();
                default -> response.setStatus(201);
            }
            return null;
        }));
        router.get("/include", request -> {
            request.servletRequest()
                    .getRequestDispatcher("/before/error")
                    .include(request.servletRequest(), request.servletResponse());
            return "page";
        });
        router.group("/forward", group -> {
                    group.get("/from/:to", request -> new ModelAndView("forward:/forward/" + request.param("to")));
                    group.get("/staff", SECRET).withAttribute("staff", true);
                    group.get("/open", SECRET);
                })
                .withMiddleware("throttle:100/1h", new StaffOnly());

        AuthCheck pin = request -> "1234".equals(request.query("pin"));
        router.get("/pin", SECRET)
                .withAuth(pin)
                .withMiddleware(
                        Middleware.after((request, response) -> response.setHeader("X-Passed", "yes")),
                        "throttle:3/1h");
        router.get("/keyed", SECRET)
                .withAuth(pin)
                .withMiddleware(Throttle.of("1/1h").by(request -> "shared"));

        String site = Site.class.getName();
        router.group("/projects/:project", project -> {
                    project.get("/method", SECRET).withAuth(site + "::owns");
                    project.get("/expression", SECRET).withAuth("#project.owner == authentication.name");
                    project.get("/either", SECRET).withAuth("hasRole('ADMIN') or principal.username == #project.owner");
                    project.get("/open", SECRET).withAuth("#project.open or #project.owner == authentication.name");
                    project.get("/optional", SECRET).withAuth(site + "::sees");
                })
                .withBinding("project", site + "::find");
    }

    @BeforeEach
    void forget() {
        ran.clear();
    }

    @ParameterizedTest
    @CsvSource({
        "/before/error, 403",
        "/before/reason, 403",
        "/before/status, 403",
        "/before/redirect, 302",
        "/before/flush, 200",
        "/include, 200"
    })
    void aBeforeThatAnswersThroughTheResponseEndsTheRequest(String path, int status) {
        assertThat(app.get(path).status()).isEqualTo(status);
        assertThat(ran).isEmpty();
    }

    @Test
    void aBeforeMayChooseTheStatusOfASuccess() {
        assertThat(app.get("/before/created").body()).isEqualTo("secret");
    }

    @Test
    void anInterceptorRunsAgainAfterAForward() {
        assertThat(app.get("/forward/from/staff").status()).isEqualTo(403);
        assertThat(ran).isEmpty();
    }

    @Test
    void aThrottleCountsAForwardedRequestOnce() {
        int left = Integer.parseInt(app.get("/forward/open").header("X-RateLimit-Remaining"));

        assertThat(app.get("/forward/from/open").header("X-RateLimit-Remaining"))
                .isEqualTo(String.valueOf(left - 1));
    }

    @Test
    void aThrottleWithoutAKeyCountsWrongGuesses() {
        assertThat(Stream.of(1, 2, 3, 4, 5)
                        .map(guess -> app.get("/pin?pin=" + guess).status()))
                .containsExactly(401, 401, 401, 429, 429);

        Response right = app.get("/pin?pin=1234");
        assertThat(right.status()).isEqualTo(429);
        assertThat(right.header("X-Passed")).as("a sign of the right guess").isNull();
    }

    @Test
    void aRefusedCallerDoesNotUseUpAKey() {
        assertThat(Stream.of(1, 2, 1234, 1234)
                        .map(guess -> app.get("/keyed?pin=" + guess).status()))
                .containsExactly(401, 401, 200, 429);
    }

    @ParameterizedTest
    @ValueSource(strings = {"method", "expression", "either"})
    void aStrangerDoesNotLearnWhetherAnObjectExists(String check) {
        assertThat(Stream.of(1, 2)
                        .map(id -> app.get("/projects/" + id + "/" + check).status()))
                .containsExactly(401, 401);
        assertThat(ran).isEmpty();
        assertThat(app.get("/projects/1/" + check, as("ada")).status()).isEqualTo(200);
        assertThat(app.get("/projects/2/" + check, as("ada")).status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"optional", "open"})
    void aCheckThatMayLetAStrangerInGetsItsObject(String check) {
        assertThat(app.get("/projects/1/" + check).status()).isEqualTo(200);
    }
}
