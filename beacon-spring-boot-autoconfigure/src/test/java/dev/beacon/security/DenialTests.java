package dev.beacon.security;

import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouterError;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.expression.SecurityExpressionHandler;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.authorization.AuthorityAuthorizationDecision;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationDeniedException;
import org.springframework.security.authorization.event.AuthorizationDeniedEvent;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.authorization.EnableMultiFactorAuthentication;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.expression.DefaultHttpSecurityExpressionHandler;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** A denial by a route's check is answered and announced as one by a URL rule is. */
class DenialTests {

    private static final Handler OK = request -> "ok";
    private static final String HTML = "Accept: text/html";
    private static final List<String> denials = new CopyOnWriteArrayList<>();

    private static TestApp app;

    static class Logins {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/rule")
                            .hasRole("ADMIN")
                            .requestMatchers("/factor/rule")
                            .hasAuthority("FACTOR_OTT")
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .oneTimeTokenLogin(tokens -> tokens.tokenGenerationSuccessHandler((request, response, token) -> {}))
                    .build();
        }

        @EventListener
        void denied(AuthorizationDeniedEvent<?> event) {
            denials.add(event.getAuthentication().get().getName() + " "
                    + ((HttpServletRequest) event.getObject()).getRequestURI());
        }

        public boolean never() {
            return false;
        }
    }

    @EnableMultiFactorAuthentication(authorities = {"FACTOR_PASSWORD", "FACTOR_OTT"})
    static class TwoFactors {}

    static class OwnHandler {

        @Bean
        SecurityExpressionHandler<RequestAuthorizationContext> expressions() {
            return new DefaultHttpSecurityExpressionHandler();
        }

        public boolean always() {
            return true;
        }
    }

    @RestControllerAdvice
    static class Advice {

        @ExceptionHandler(AccessDeniedException.class)
        ResponseEntity<String> denied() {
            return ResponseEntity.status(403).build();
        }
    }

    @BeforeAll
    static void start() {
        app = TestApp.with(Logins.class, Users.class)
                .security()
                .properties("logging.level.dev.beacon.auth=off")
                .routes(router -> {
                    router.get("/rule", OK);
                    router.get("/expression", OK).withAuth("hasRole('ADMIN')");
                    router.get("/role", OK).withMiddleware("role:ADMIN");
                    router.get("/lambda", OK).withAuth(request -> false);
                    router.get("/method", OK).withAuth(Logins.class.getName() + "::never");
                    router.get("/manager", OK)
                            .withAuth(BeaconSecurity.check(AuthorityAuthorizationManager.hasRole("ADMIN")));
                    router.get("/abstains", OK).withAuth(BeaconSecurity.check((caller, context) -> null));
                    router.get("/fails", OK).withAuth(request -> Integer.parseInt("x") > 0);
                    router.get("/stale", OK).withAuth(request -> {
                        throw new InsufficientAuthenticationException("Sign in again");
                    });
                    router.get("/factor/rule", OK);
                    router.get("/factor/expression", OK).withAuth("hasRole('USER') and hasAuthority('FACTOR_OTT')");
                    router.get("/factor/manager", OK)
                            .withAuth(BeaconSecurity.check(AuthorityAuthorizationManager.hasAuthority("FACTOR_OTT")));
                    router.get("/factor/thrown", OK).withAuth(request -> {
                        throw new AuthorizationDeniedException(
                                "No",
                                new AuthorityAuthorizationDecision(
                                        false, AuthorityUtils.createAuthorityList("FACTOR_OTT")));
                    });
                    router.group("/own", own -> {
                        own.get("/page", OK).withAuth(request -> false);
                        own.otherwise(RouterError.AUTH_ERROR, request -> "sorry");
                        own.group(
                                "/page",
                                inner -> inner.otherwise(RouterError.AUTH_ERROR, OK)
                                        .withAuth(request -> false));
                    });
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void forget() {
        denials.clear();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/rule", "/expression", "/role", "/lambda", "/method", "/manager", "/abstains", "/fails"})
    void eachDenialIsOneEvent(String path) {
        assertThat(app.get(path, "X-Requested-With: XMLHttpRequest").status()).isEqualTo(401);
        assertThat(app.get(path, as("user")).status()).isEqualTo(403);
        assertThat(denials).containsExactly("anonymousUser " + path, "user " + path);
    }

    @Test
    void aRequestThatIsLetInIsNoEvent() {
        assertThat(app.get("/expression", as("admin")).status()).isEqualTo(200);
        assertThat(denials).isEmpty();
    }

    @Test
    void aDenialThatAFallbackAnswersIsOneEventToo() {
        assertThat(app.get("/own/page", as("user")).body()).isEqualTo("sorry");
        assertThat(denials).containsExactly("user /own/page");
    }

    @Test
    void anAuthenticationExceptionStartsALogin() {
        assertThat(app.get("/stale", as("user"), "X-Requested-With: XMLHttpRequest")
                        .status())
                .isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/factor/expression", "/factor/manager", "/factor/thrown"})
    void aFactorThatACheckNamesIsAskedFor(String path) {
        assertThat(askedFor(app, path)).isEqualTo(askedFor(app, "/factor/rule")).contains("factor.type=ott");
    }

    @ParameterizedTest
    @ValueSource(classes = {OwnHandler.class, Advice.class})
    void aFactorThatEveryCallerNeedsIsAskedFor(Class<?> also) {
        try (TestApp strict = TestApp.with(Logins.class, TwoFactors.class, Users.class, also)
                .properties("beacon.signing.keys=" + "k".repeat(32), "beacon.base-url=https://example.com")
                .security()
                .routes(router -> {
                    router.get("/expression", OK).withAuth("hasRole('ADMIN')");
                    router.get("/signed-in", OK).withAuth();
                    router.get("/role", OK).withMiddleware("role:ADMIN,EDITOR");
                    router.get("/users/:name", OK).withAuth("authenticated and #name == authentication.name");
                    router.get("/lambda", OK).withAuth(request -> true);
                    router.get("/method", OK).withAuth(OwnHandler.class.getName() + "::always");
                    router.get("/manager", OK)
                            .withAuth(BeaconSecurity.check(AuthorityAuthorizationManager.hasRole("USER")));
                    router.get("/named/:name", OK).withAuth("#name == authentication.name");
                    router.get("/link", OK).withName("link").withAuth("signed");
                    router.get("/guest", OK).withMiddleware("guest");
                })
                .start()) {
            String byRule = askedFor(strict, "/rule");
            assertThat(byRule).contains("factor.type=ott");
            assertThat(List.of(
                            "/expression",
                            "/signed-in",
                            "/role",
                            "/users/user",
                            "/lambda",
                            "/method",
                            "/manager",
                            "/named/user"))
                    .allSatisfy(path -> assertThat(askedFor(strict, path)).isEqualTo(byRule));
            URI link = URI.create(strict.router().signedUrl("link", Map.of(), Duration.ofHours(1)));
            assertThat(strict.get("/link?" + link.getRawQuery(), as("user")).status())
                    .isEqualTo(200);
            assertThat(strict.get("/lambda").status())
                    .as("a caller who has not signed in")
                    .isEqualTo(200);
            assertThat(strict.get("/guest", as("user"), HTML).status())
                    .as("no factor would help")
                    .isEqualTo(403);
        }
    }

    private static String askedFor(TestApp app, String path) {
        Response response = app.get(path, as("user"), HTML);
        assertThat(response.status()).as(path).isEqualTo(302);
        return response.header("Location").replaceFirst(";jsessionid=\\w+", "");
    }
}
