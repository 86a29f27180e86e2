package dev.beacon.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.authorization.DefaultAuthorizationManagerFactory;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;

/** Who is calling, and what that is worth, where an application has its own ways to say so. */
class CallerSourcesTests {

    private static final Handler OK = request -> "ok";

    private static Authentication caller(String... authorities) {
        return new TestingAuthenticationToken("ada", "", authorities);
    }

    /** As in an application without Spring Security, whose container signs callers in. */
    static class Container {

        @Bean
        Authorizer authorizer() {
            return new Authorizer();
        }

        @Bean
        Filter signIn() {
            return (request, response, chain) -> chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public Principal getUserPrincipal() {
                            return getHeader("X-User") == null ? null : () -> getHeader("X-User");
                        }
                    },
                    response);
        }
    }

    @Test
    void withoutSpringSecurityTheContainerSaysWhoIsSignedIn() {
        try (TestApp app = TestApp.with(Container.class)
                .routes(router -> router.get("/page", OK).withAuth().otherwise(request -> "sorry"))
                .start()) {
            assertThat(app.get("/page", "X-User: ada").body()).isEqualTo("ok");
            assertThat(app.get("/page").status()).isEqualTo(403);
            assertThat(app.get("/page").body()).isEqualTo("sorry");
        }
    }

    /** Its caller is in no thread's context, so only asking this bean finds it. */
    static class OwnStrategy {

        @Bean
        SecurityContextHolderStrategy strategy() {
            SecurityContextHolderStrategy strategy = mock();
            when(strategy.getContext()).thenReturn(new SecurityContextImpl(caller("ROLE_USER")));
            return strategy;
        }
    }

    @Test
    void theApplicationsHolderStrategyIsAsked() {
        try (TestApp app = TestApp.with(OwnStrategy.class)
                .routes(router -> router.get("/page", OK).withAuth("hasRole('USER')"))
                .start()) {
            assertThat(app.get("/page").status()).isEqualTo(200);
        }
    }

    /** Signs a user in ahead of Beacon, and tells who is signed in afterwards. */
    static class OuterSignIn {

        @Bean
        Filter signIn() {
            return (request, response, chain) -> {
                SecurityContextHolder.setContext(new SecurityContextImpl(caller("ROLE_USER")));
                try {
                    chain.doFilter(request, response);
                    ((HttpServletResponse) response)
                            .setHeader(
                                    "X-After",
                                    SecurityContextHolder.getContext()
                                            .getAuthentication()
                                            .getAuthorities()
                                            .toString());
                } finally {
                    SecurityContextHolder.clearContext();
                }
            };
        }
    }

    @Test
    void aMiddlewaresSignInGivesWayToTheEarlierCallerAgain() {
        Middleware inPlace = Middleware.before(request -> {
            SecurityContextHolder.getContext().setAuthentication(caller("ROLE_BOT"));
            return null;
        });
        Middleware anew = Middleware.before(request -> {
            SecurityContextHolder.setContext(new SecurityContextImpl(caller("ROLE_BOT")));
            return null;
        });
        try (TestApp app = TestApp.with(OuterSignIn.class)
                .routes(router -> {
                    router.get("/in-place", request -> null).withMiddleware(inPlace, "auth|role:BOT");
                    router.get("/anew", request -> null).withMiddleware(anew, "auth|role:BOT");
                })
                .start()) {
            assertThat(Stream.of("/in-place", "/anew").map(path -> app.get(path).header("X-After")))
                    .containsOnly("[ROLE_USER]");
        }
    }

    static class SecondFactor {

        @Bean
        AuthorizationManagerFactory<Object> managers() {
            DefaultAuthorizationManagerFactory<Object> factory = new DefaultAuthorizationManagerFactory<>();
            factory.setAdditionalAuthorization(AuthorityAuthorizationManager.hasAuthority("FACTOR_KEY"));
            return factory;
        }
    }

    @Test
    void whatTheApplicationsManagerFactoryAsksOfEveryCallerHoldsHereToo() {
        Middleware signIn = Middleware.before(request -> {
            SecurityContextHolder.getContext()
                    .setAuthentication(caller(request.query("has").split(",", -1)));
            return null;
        });
        try (TestApp app = TestApp.with(SecondFactor.class)
                .routes(router -> router.get("/page", OK).withMiddleware(signIn, "auth|role:USER"))
                .start()) {
            assertThat(app.get("/page?has=ROLE_USER,FACTOR_KEY").status()).isEqualTo(200);
            assertThat(app.get("/page?has=ROLE_USER").status()).isEqualTo(403);
        }
    }
}
