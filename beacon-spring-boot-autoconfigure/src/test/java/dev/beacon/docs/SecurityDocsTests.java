package dev.beacon.docs;

import static dev.beacon.AuthCheck.by;
import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.beacon.RouterDsl;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.security.Users;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.DispatcherType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.util.stream.Stream;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.cors.CorsConfiguration;

class SecurityDocsTests {

    private static final byte[] KEY = "k".repeat(32).getBytes(StandardCharsets.UTF_8);
    private static final String HTML = "Accept: text/html";
    private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

    private static void routes(RouterDsl router) {
        // spotless:off
        router.get("/{page}", request -> "A public page").withoutAuth()
            .post("/hooks/build", request -> "Built").withName("webhooks.build").withoutAuth()
            .get("/users/{name}", request -> "Yours").withAuth("isAuthenticated() and #name == authentication.name")
            .group("/admin", admin -> admin
                .get("/stats", request -> "42")
                .post("/reset", request -> "Done"))
                .withAuth("hasRole('ADMIN')");
        // spotless:on
    }

    @Test
    void formLoginAndHttpBasic() {
        try (TestApp app = TestApp.with(FormLogin.class, Users.class, Internal.class)
                .security()
                .routes(SecurityDocsTests::routes)
                .start()) {
            assertThat(app.get("/about").body()).isEqualTo("A public page");
            assertThat(app.get("/internal").status())
                    .as("a controller's, though /:page fits")
                    .isEqualTo(401);
            assertThat(app.get("/admin/stats").header("WWW-Authenticate")).startsWith("Basic");
            assertThat(app.get("/admin/stats", as("user")).status()).isEqualTo(403);
            assertThat(app.get("/admin/stats", as("admin")).body()).isEqualTo("42");
            assertThat(app.get("/users/ann", as("ann")).body()).isEqualTo("Yours");

            Response sent = app.get("/admin/stats", HTML);
            assertThat(sent.header("Location")).contains("/login");
            String token = app.get("/login", HTML, session(sent))
                    .body()
                    .replaceFirst("(?s).*name=\"_csrf\"[^>]*value=\"([^\"]+)\".*", "$1");
            Response signedIn =
                    app.send("POST", "/login", "username=admin&password=pw&_csrf=" + token, FORM, session(sent));
            assertThat(signedIn.header("Location")).contains("/admin/stats");
            assertThat(app.get("/admin/stats", HTML, session(signedIn)).body()).isEqualTo("42");

            assertThat(app.send("POST", "/admin/reset", "", session(signedIn)).status())
                    .as("no CSRF token")
                    .isEqualTo(403);
            assertThat(app.send("POST", "/hooks/build", "").body()).isEqualTo("Built");
        }
    }

    static class Owners {

        boolean owns(String owner, Principal caller) {
            return owner.equals(caller.getName());
        }
    }

    @Test
    void aMethodAsACheck() {
        try (TestApp app = TestApp.with(FormLogin.class, Users.class)
                .security()
                .routes(router -> {
                    router.post("/hooks/build", request -> "")
                            .withName("webhooks.build")
                            .withoutAuth();
                    router.get("/notes/{owner}", request -> "Your notes").withAuth(by(Owners::owns));
                })
                .start()) {
            assertThat(app.get("/notes/ann", as("ann")).body()).isEqualTo("Your notes");
            assertThat(app.get("/notes/ann", as("user")).status()).isEqualTo(403);
        }
    }

    @Test
    void bearerTokens() throws JOSEException {
        try (TestApp app = TestApp.with(BearerTokens.class, Internal.class)
                .security()
                .routes(router -> router.get("/:page", request -> "public")
                        .withoutAuth()
                        .get("/api/unmarked", request -> "ok")
                        .post("/api/photos", request -> "stored")
                        .withAuth("hasAuthority('SCOPE_write')"))
                .start()) {
            assertThat(app.get("/about").status()).isEqualTo(200);
            assertThat(app.get("/internal").status()).isEqualTo(401);
            assertThat(app.get("/api/unmarked").status()).isEqualTo(401);
            assertThat(app.send("POST", "/api/photos", "").header("WWW-Authenticate"))
                    .startsWith("Bearer");
            assertThat(app.send("POST", "/api/photos", "", bearer("read")).status())
                    .isEqualTo(403);
            assertThat(app.send("POST", "/api/photos", "", bearer("write")).body())
                    .isEqualTo("stored");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {FormLogin.class, BearerTokens.class})
    void anAnonymousCallerGetsPreflightsAndRedirects(Class<?> chain) {
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedOrigin("https://shop.test");
        try (TestApp app = TestApp.with(chain, Users.class, Internal.class)
                .security()
                .actuator()
                .routes(router -> {
                    router.get("/about", request -> "About").withoutAuth();
                    router.put("/account", request -> "Saved").withAuth().withCors(cors);
                    router.get("/unmarked", request -> "Forgotten");
                    router.post("/hooks/build", request -> "")
                            .withName("webhooks.build")
                            .withoutAuth();
                    router.otherwise(request -> "Lost").withoutAuth();
                    router.group("/club", club -> club.otherwise(request -> "For members"))
                            .withAuth();
                })
                .start()) {
            Response preflight = app.send(
                    "OPTIONS", "/account", null, "Origin: https://shop.test", "Access-Control-Request-Method: PUT");
            assertThat(preflight.status()).isEqualTo(200);
            assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("https://shop.test");

            assertThat(app.get("/nothing").status()).isEqualTo(401);
            assertThat(app.get("/club/nothing").body()).doesNotContain("For members");

            Response redirect = app.get("/about/", HTML);
            assertThat(redirect.status()).isEqualTo(308);
            assertThat(redirect.header("Location")).endsWith("/about");

            assertThat(app.get("/account").status()).isEqualTo(405);
            assertThat(app.send("OPTIONS", "/about", null).header("Allow")).contains("GET");
            assertThat(Stream.of("/unmarked", "/internal", "/actuator/health", "/error")
                            .map(path -> app.get(path).status()))
                    .as("what something serves is no miss")
                    .containsOnly(401);
        }
    }

    @Test
    void aStaticFileIsNoMiss(@TempDir Path files) throws IOException {
        Files.writeString(files.resolve("report.txt"), "private");
        try (TestApp app = TestApp.with(FormLogin.class, Users.class)
                .security()
                .properties("spring.web.resources.static-locations=" + files.toUri())
                .routes(router -> router.otherwise(request -> "Lost").withoutAuth())
                .start()) {
            assertThat(app.get("/other.txt", as("user")).body()).isEqualTo("Lost");
            assertThat(app.get("/report.txt").status()).isEqualTo(401);
            assertThat(app.get("/report.txt", as("user")).body()).isEqualTo("private");
        }
    }

    @Test
    void matchersAreTrueOnlyForRoutesOfTheirKind() {
        try (TestApp app = TestApp.with(ByKind.class, Internal.class)
                .security()
                .routes(router -> router.get("/:page", request -> "ok")
                        .get("/a/flagged", request -> "ok")
                        .withAttribute("closed", "yes")
                        .get("/a/two", request -> "ok")
                        .withAttribute("tier", 2)
                        .get("/a/three", request -> "ok")
                        .withAttribute("tier", 3))
                .start()) {
            assertThat(Stream.of("/about", "/internal", "/a/flagged", "/a/two", "/a/three", "/a/none")
                            .map(path -> app.get(path).status()))
                    .containsExactly(200, 403, 403, 403, 200, 403);
        }
    }

    @Test
    void requireAuthRefusesAnUnmarkedRoute() {
        assertThat(TestApp.with()
                        .properties("beacon.security.require-auth=true")
                        .routes(router -> router.get("/open", request -> "")
                                .withoutAuth()
                                .get("/guarded", request -> "")
                                .withMiddleware("role:ADMIN")
                                .get("/forgotten", request -> ""))
                        .failure()
                        .getMistakes())
                .singleElement()
                .asString()
                .contains("/forgotten");
    }

    private static String session(Response response) {
        return "Cookie: " + response.header("Set-Cookie").replaceFirst(";.*", "");
    }

    private static String bearer(String scope) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader(JWSAlgorithm.HS256),
                new JWTClaimsSet.Builder().subject("ann").claim("scope", scope).build());
        token.sign(new MACSigner(KEY));
        return "Authorization: Bearer " + token.serialize();
    }

    static class FormLogin {
        // spotless:off
        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http
                .authorizeHttpRequests(requests -> requests
                    .dispatcherTypeMatchers(DispatcherType.ERROR).permitAll()
                    .requestMatchers("/actuator/**").hasRole("ADMIN") // your own rules come first
                    .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.misses()).permitAll()
                    .anyRequest().authenticated())
                .cors(Customizer.withDefaults())
                .csrf(csrf -> csrf.ignoringRequestMatchers(BeaconSecurity.named("webhooks.*")))
                .formLogin(Customizer.withDefaults())
                .httpBasic(Customizer.withDefaults())
                .build();
        }
        // spotless:on
    }

    static class BearerTokens {
        // spotless:off
        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http
                .authorizeHttpRequests(requests -> requests
                    .dispatcherTypeMatchers(DispatcherType.ERROR).permitAll()
                    .requestMatchers("/actuator/**").hasRole("ADMIN") // your own rules come first
                    .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.misses()).permitAll()
                    .anyRequest().authenticated())
                .cors(Customizer.withDefaults())
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .csrf(csrf -> csrf.disable())
                .oauth2ResourceServer(server -> server.jwt(Customizer.withDefaults()))
                .build();
        }
        // spotless:on

        @Bean
        JwtDecoder decoder() {
            return NimbusJwtDecoder.withSecretKey(new SecretKeySpec(KEY, "HmacSHA256"))
                    .build();
        }
    }

    static class ByKind {
        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(
                                    BeaconSecurity.withAttribute("closed"), BeaconSecurity.withAttribute("tier", "2"))
                            .denyAll()
                            .requestMatchers(BeaconSecurity.anyRoute())
                            .permitAll()
                            .anyRequest()
                            .denyAll())
                    .build();
        }
    }

    @RestController
    static class Internal {
        @GetMapping("/internal")
        String internal() {
            return "internal";
        }
    }
}
