package dev.beacon.security;

import static dev.beacon.security.Users.ANONYMOUS;
import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.RouterDsl;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.expression.WebSecurityExpressionRoot;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

class AuthChecksTests {

    private static TestApp app;

    @BeforeAll
    static void start() {
        Handler ok = request -> "ok";
        Middleware token = Middleware.before(request -> {
            if ("good".equals(request.header("X-Token"))) {
                SecurityContextHolder.getContext()
                        .setAuthentication(new TestingAuthenticationToken("bot", "", "ROLE_BOT"));
            }
            return null;
        });
        // spotless:off
        app = TestApp.with(Config.class, Users.class, CatchAll.class, Things.class).security()
            .properties("logging.level.dev.beacon.auth=off")
            .routes(router -> router
                .middleware("token", token)
                .middleware("staff", "log", "role:ADMIN")
                .get("/in/signed", ok).withAuth()
                .get("/in/guest", ok).withMiddleware("guest")
                .get("/in/either", ok).withMiddleware("role:USER,EDITOR")
                .get("/in/editor", ok).withAuth("hasRole('EDITOR')")
                .get("/in/own/:id", ok).withAuth("#id == authentication.name")
                .get("/in/bean/:id", ok).withAuth("@access.even(#id)")
                .get("/in/method/:id", ok).withAuth("Access::owns").withAttribute("owner", "user")
                .get("/in/static", ok).withAuth("Access::hasHeader")
                .get("/in/lambda", ok).withAuth(request -> request.principal() != null)
                .get("/in/manager", ok).withAuth(BeaconSecurity.check(AuthorityAuthorizationManager.hasRole("USER")))
                .get("/in/abstains", ok).withAuth(BeaconSecurity.check((caller, context) -> null))
                .get("/in/throws", ok).withAuth(request -> { throw new IOException("down"); })
                .group("/in/staff", staff -> staff
                    .get("/both", ok).withAuth("authentication.name == 'user'")
                    .get("/open", ok).withoutAuth()
                    .get("/bare", ok).withoutAnyMiddleware()
                    .get("/less", ok).withoutMiddleware("staff"))
                    .withMiddleware("staff")
                .get("/in/token", request -> (Callable<String>) () -> "ok").withMiddleware("token|auth|role:BOT")
                .get("/in/limited", ok).withMiddleware("throttle:2/1h", "auth")
                .get("/in/each", ok).withMiddleware("throttle:1/1h")
                .get("/in/cached", ok).withAuth("hasRole('ADMIN')").withMiddleware(Middleware.before(request -> "cached"))
                .when("/in/cached", "auth")
                .group("/in/polite", polite -> polite
                    .get("/page", ok).withAuth("hasRole('ADMIN')")
                    .otherwise(RouterError.AUTH_ERROR, request -> (Callable<String>) () -> "sorry"))
                .get("/out/page", ok).withAuth())
            .start();
        // spotless:on
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    /** The application has a catch-all exception handler, and ADMIN implies EDITOR. */
    @ParameterizedTest
    @CsvSource({
        "/in/signed, 401, 200, 200",
        "/in/guest, 200, 403, 403",
        "/in/either, 401, 200, 200",
        "/in/editor, 401, 403, 200",
        "/in/own/user, 401, 200, 403",
        "/in/own/anonymousUser, 401, 403, 403",
        "/in/own/admin?id=user, 401, 403, 200",
        "/in/bean/2, 200, 200, 200",
        "/in/bean/3, 401, 403, 403",
        "/in/method/7, 401, 200, 403",
        "/in/method/8?id=7&owner=admin, 401, 403, 403",
        "/in/static, 200, 403, 403",
        "/in/lambda, 401, 200, 200",
        "/in/manager, 401, 200, 403",
        "/in/abstains, 401, 403, 403",
        "/in/throws, 401, 403, 403",
        "/in/staff/both, 401, 403, 403",
        "/in/staff/open, 200, 200, 200",
        "/in/staff/bare, 401, 403, 200",
        "/in/staff/less, 401, 403, 200",
        "/in/cached, 401, 403, 200",
        "/in/polite/page, 403, 403, 200",
        "/out/page, 403, 403, 403"
    })
    void eachCallerGetsItsAnswer(String path, int anonymous, int user, int admin) {
        assertThat(Stream.of(ANONYMOUS, as("user"), as("admin"))
                        .map(caller -> app.get(path, caller).status()))
                .containsExactly(anonymous, user, admin);
    }

    @Test
    void anAsyncFallbackAnswersADenial() {
        assertThat(app.get("/in/polite/page").body()).isEqualTo("sorry");
    }

    @Test
    void middlewareAheadOfAuthSignsInAndAnAsyncResultIsNotCheckedAgain() {
        assertThat(app.get("/in/token", "X-Token: good").body()).isEqualTo("ok");
        assertThat(app.get("/in/token", "X-Token: bad").status()).isEqualTo(401);
    }

    @Test
    void aThrottleAheadOfAuthCountsDenials() {
        assertThat(IntStream.range(0, 3).map(i -> app.get("/in/limited").status()))
                .containsExactly(401, 401, 429);
    }

    @Test
    void eachUserHasABucketAndAnonymousIsNoUser() {
        assertThat(Stream.of(as("a"), as("b"), as("anonymousUser"), ANONYMOUS, as("a"), ANONYMOUS)
                        .map(caller -> app.get("/in/each", caller).status()))
                .containsExactly(200, 200, 200, 200, 429, 429);
    }

    @Test
    void aReferenceToThisStillGoesThroughMethodSecurity() {
        assertThat(app.get("/in/destroy", as("admin")).body()).isEqualTo("destroyed");
        assertThat(app.get("/in/destroy", as("user")).body()).isEqualTo("caught AuthorizationDeniedException");
    }

    @Test
    void hintsCoverTheExpressionRoot() {
        RuntimeHints hints = new RuntimeHints();
        new SecurityHints().registerHints(hints, getClass().getClassLoader());
        assertThat(RuntimeHintsPredicates.reflection().onType(WebSecurityExpressionRoot.class))
                .accepts(hints);
    }

    @EnableMethodSecurity(proxyTargetClass = true)
    static class Config {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.securityMatcher("/in/**")
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        static RoleHierarchy roles() {
            return RoleHierarchyImpl.fromHierarchy("ROLE_ADMIN > ROLE_EDITOR");
        }

        @Bean
        Access access() {
            return new Access();
        }
    }

    public static class Access {

        public boolean even(int id) {
            return id % 2 == 0;
        }

        boolean owns(long id, String owner, Authentication caller) {
            return id == 7 && caller.getName().equals(owner);
        }

        static boolean hasHeader(HttpServletRequest request) {
            return request.getHeader("X-Caller") != null;
        }
    }

    public static class Things implements Routes {

        @Override
        public void define(RouterDsl router) {
            router.get("/in/destroy", Handler.to(this::destroy));
        }

        @PreAuthorize("hasRole('ADMIN')")
        public String destroy() {
            return "destroyed";
        }
    }

    @RestControllerAdvice
    static class CatchAll {

        @ExceptionHandler
        ResponseEntity<String> any(Exception ex) {
            return ResponseEntity.status(500).body("caught " + ex.getClass().getSimpleName());
        }
    }
}
