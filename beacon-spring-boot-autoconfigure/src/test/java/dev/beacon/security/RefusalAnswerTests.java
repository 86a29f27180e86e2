package dev.beacon.security;

import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouterDsl;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** What a refused caller is told, under a stateless filter chain that does not permit the error dispatch. */
class RefusalAnswerTests {

    private static final Handler OK = request -> "ok";

    @AutoClose
    static final TestApp app = TestApp.with(Site.class, Advice.class, Users.class)
            .security()
            .properties("beacon.signing.keys=" + "k".repeat(32), "beacon.base-url=https://example.com")
            .routes(RefusalAnswerTests::routes)
            .start();

    static class Site {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/api/**")
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .formLogin(Customizer.withDefaults())
                    .build();
        }
    }

    @RestControllerAdvice
    static class Advice {

        @ExceptionHandler(AccessDeniedException.class)
        ResponseEntity<String> denied() {
            return ResponseEntity.status(403).body("Ask an admin");
        }

        @ExceptionHandler(Exception.class)
        ResponseEntity<String> anything() {
            return ResponseEntity.status(500).body("Oops");
        }
    }

    static void routes(RouterDsl router) {
        router.get("/api/limited", OK).withMiddleware("throttle:1/1h");
        router.get("/api/admin", OK).withAuth("hasRole('ADMIN')");
        router.get("/api/stale", OK).withAuth(request -> {
            throw new InsufficientAuthenticationException("Sign in again");
        });
        router.post("/api/gift", OK).withName("gift").withAuth("signed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Accept: application/json", "Accept: text/html"})
    void aThrottledStrangerGetsA429(String accept) {
        app.get("/api/limited");
        Response response = app.get("/api/limited", accept);

        assertThat(response.status()).isEqualTo(429);
        assertThat(response.headers()).containsKey("Retry-After").doesNotContainKeys("WWW-Authenticate", "Location");
    }

    @Test
    void aCallerWhoMaySeeTheErrorPageGetsIt() {
        app.get("/api/limited", as("ada"));
        Response response = app.get("/api/limited", as("ada"));

        assertThat(response.status()).isEqualTo(429);
        assertThat(response.body()).contains("Too Many Requests");
    }

    @Test
    void anExceptionHandlerThatNamesTheDenialAnswersIt() {
        assertThat(app.get("/api/admin", as("ada")).body()).isEqualTo("Ask an admin");
    }

    @Test
    void aCallerWhomALoginMayHelpIsAskedForOne() {
        String ajax = "X-Requested-With: XMLHttpRequest";

        assertThat(List.of(app.get("/api/admin", ajax), app.get("/api/stale", ajax, as("ada"))))
                .extracting(Response::status)
                .containsExactly(401, 401);
    }

    @ParameterizedTest
    @CsvSource({"note=hello, 200", "total=3, 200", "to=bob, 403", "To=bob, 403", "to[1]=bob, 403", "expires=1, 403"})
    void aFormCannotAddToASignedValue(String form, int status) {
        URI link = URI.create(app.router().signedUrl("gift", Map.of("to", "ada"), Duration.ofHours(1)));

        assertThat(app.send(
                                "POST",
                                link.getRawPath() + "?" + link.getRawQuery(),
                                form,
                                "Content-Type: application/x-www-form-urlencoded")
                        .status())
                .isEqualTo(status);
    }
}
