package dev.beacon.security;

import static dev.beacon.security.Users.ANONYMOUS;
import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.AuthCheck;
import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.RouterError;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

/** What a request gets once its checks have said yes, said no, or thrown. */
class CheckResultsTests {

    private static final Handler OK = request -> "ok";

    static class Basic {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.securityMatcher("/in/**")
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    private static TestApp start(Routes routes) {
        return TestApp.with(Basic.class, Users.class)
                .security()
                .properties("logging.level.dev.beacon.auth=off")
                .routes(routes)
                .start();
    }

    private static AuthCheck throwing(RuntimeException thrown) {
        return request -> {
            throw thrown;
        };
    }

    @Test
    void onlyA4xxThatACheckThrowsIsPassedOn() {
        try (TestApp app = start(router -> {
            router.get("/denied", OK).withAuth(throwing(new AccessDeniedException("No")));
            router.get("/gone", OK).withAuth(throwing(new ResponseStatusException(HttpStatus.GONE)));
            router.get("/down", OK).withAuth(throwing(new ResponseStatusException(HttpStatus.BAD_GATEWAY)));
        })) {
            assertThat(Stream.of("/denied", "/gone", "/down")
                            .map(path -> app.get(path).status()))
                    .containsExactly(403, 410, 403);
        }
    }

    @Test
    void aDenialGoesToTheInnermostFallbackWhoseOwnChecksPass() {
        AuthCheck member = request -> Integer.parseInt(request.header("X-Level")) > 0;
        try (TestApp app = start(router -> {
            router.otherwise(request -> "for all");
            router.group("/club", club -> {
                club.get("/safe", OK).withAuth(request -> false);
                club.otherwise(request -> "for members").withAuth(member);
            });
            router.group("/odd", odd -> {
                odd.get("/safe", OK).withAuth(request -> false);
                odd.otherwise(request -> "never").withAuth(throwing(new ResponseStatusException(HttpStatus.GONE)));
            });
        })) {
            assertThat(app.get("/club/safe", "X-Level: 1").body()).isEqualTo("for members");
            assertThat(app.get("/club/safe", "X-Level: 0").body()).isEqualTo("for all");
            assertThat(app.get("/odd/safe").body()).isEqualTo("for all");
        }
    }

    @Test
    void aGeneralFallbackDoesNotSwallowTheLogin() {
        try (TestApp app = start(router -> {
            router.get("/in/page", OK).withAuth();
            router.otherwise(request -> "lost");
        })) {
            assertThat(app.get("/in/page").status()).isEqualTo(401);
        }
    }

    @Test
    void aViewComesBackThroughTheChain() {
        ModelAndView view = new ModelAndView("forward:/target");
        try (TestApp app = start(router -> {
            router.get("/target", request -> "forwarded");
            router.get("/bare", request -> view);
            router.get("/checked", request -> view).withAuth(request -> true);
            router.get("/later", request -> (Callable<ModelAndView>) () -> view).withAuth(request -> true);
            router.get("/answered", OK).withMiddleware(Middleware.before(request -> view));
            router.get("/denied", OK).withAuth(request -> false);
            router.otherwise(RouterError.AUTH_ERROR, request -> view);
        })) {
            assertThat(Stream.of("/bare", "/checked", "/later", "/answered", "/denied")
                            .map(path -> app.get(path).body()))
                    .containsOnly("forwarded");
        }
    }

    @Test
    void theChecksOfAWhenAddToTheRoutesOwnWhereverTheyArePlaced() {
        Middleware cache = Middleware.before(request -> "cached");
        try (TestApp app = start(router -> {
            router.get("/in/first", OK).withAuth().withMiddleware(cache).when("/in/first", "role:ADMIN");
            router.get("/in/placed", OK).when("/in/placed", "auth|role:ADMIN");
            router.get("/in/late", OK).withMiddleware(cache).when("/in/late", "auth|role:ADMIN");
        })) {
            for (String path : new String[] {"/in/first", "/in/placed", "/in/late"}) {
                assertThat(Stream.of(ANONYMOUS, as("user"), as("admin"))
                                .map(caller -> app.get(path, caller).status()))
                        .as(path)
                        .containsExactly(401, 403, 200);
            }
        }
    }

    @Test
    void anAnonymousCallerOwnsNothingThroughTheRootObjectEither() {
        try (TestApp app = start(router -> {
            router.get("/in/root/:id", OK).withAuth("#id == #root.authentication.name or #id == 'shared'");
            router.get("/in/this/:id", OK).withAuth("#this.principal == #id");
        })) {
            assertThat(Stream.of("/in/root/shared", "/in/root/anonymousUser", "/in/this/anonymousUser")
                            .map(path -> app.get(path).status()))
                    .containsExactly(200, 401, 401);
        }
    }

    @Test
    void anAnonymousCallerIsRefusedOnlyItsOwnName() {
        try (TestApp app = start(router -> {
            router.get("/in/own/:id", OK).withAuth("#id == authentication.name or #id == 'shared'");
            router.get("/in/any/:id", OK).withAuth("permitAll and #id != 'secret'");
        })) {
            assertThat(Stream.of("/in/own/shared", "/in/own/anonymousUser", "/in/any/anonymousUser")
                            .map(path -> app.get(path).status()))
                    .containsExactly(200, 401, 200);
        }
    }
}
