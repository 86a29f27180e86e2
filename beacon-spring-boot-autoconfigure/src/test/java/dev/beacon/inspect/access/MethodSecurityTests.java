package dev.beacon.inspect.access;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.security.BeaconSecurity;
import dev.beacon.testing.TestApp;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** What security annotations make of an endpoint's audience. */
class MethodSecurityTests {

    static class Open {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }
    }

    @EnableMethodSecurity(jsr250Enabled = true)
    static class SwitchedOn {}

    interface Api {

        @PreAuthorize("hasAuthority('api')")
        @GetMapping("/interface")
        default void declared() {}
    }

    @RestController
    static class Methods implements Api {

        @PreAuthorize("hasRole('ADMIN')")
        @GetMapping("/role")
        void role() {}

        @PreAuthorize("authenticated")
        @GetMapping("/member")
        void member() {}

        @PreAuthorize("hasRole('ADMIN') or isAnonymous()")
        @GetMapping("/guest")
        void guest() {}

        @PreAuthorize("@rules.allow()")
        @GetMapping("/bean")
        void bean() {}

        @PreAuthorize("isAuthenticated() and @rules.allow()")
        @GetMapping("/member-and-bean")
        void memberAndBean() {}

        @PreAuthorize("#name == authentication.name")
        @GetMapping("/named/{name}")
        void named(@PathVariable String name) {}

        @PreAuthorize("#name == principal.username")
        @GetMapping("/owned/{name}")
        void owned(@PathVariable String name) {}

        @PostAuthorize("denyAll")
        @GetMapping("/afterwards")
        void afterwards() {}

        @Secured("ROLE_ADMIN")
        @GetMapping("/secured")
        void secured() {}

        @PreAuthorize("denyAll")
        @GetMapping("/final")
        final void sealed() {}
    }

    @RestController
    @RolesAllowed({"A", "B"})
    static class Roles {

        @GetMapping("/class")
        void inherits() {}

        @PermitAll
        @GetMapping("/permitted")
        void permitted() {}

        @DenyAll
        @GetMapping("/denied")
        void denied() {}
    }

    static class Pages {

        @PreAuthorize("hasRole('EDITOR')")
        public String edit() {
            return "";
        }
    }

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Open.class, SwitchedOn.class, Methods.class, Roles.class, Pages.class)
                .security()
                .routes(router -> router.get("/route", to(Pages::edit))
                        .get("/route/:name", request -> "")
                        .withAuth("#name == authentication.name")
                        .get("/manager", request -> "")
                        .withAuth(BeaconSecurity.check(AuthenticatedAuthorizationManager.authenticated())))
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /role            | RESTRICTED | @PreAuthorize: hasRole('ADMIN')
            /interface       | RESTRICTED | @PreAuthorize: hasAuthority('api')
            /member          | SIGNED_IN  | @PreAuthorize: authenticated
            /guest           | ANYONE     | @PreAuthorize: hasRole('ADMIN') or isAnonymous()
            /member-and-bean | RESTRICTED | @PreAuthorize: isAuthenticated() and @rules.allow()
            /named/{name}    | ANYONE     | @PreAuthorize: #name == authentication.name
            /owned/{name}    | RESTRICTED | @PreAuthorize: #name == principal.username
            /secured         | ANYONE     |
            /final           | ANYONE     |
            /class           | RESTRICTED | @RolesAllowed: A, B
            /permitted       | ANYONE     |
            /denied          | NOBODY     | @DenyAll: denyAll
            /route           | RESTRICTED | @PreAuthorize: hasRole('EDITOR')
            /route/:name     | RESTRICTED | auth: #name == authentication.name
            """)
    void agreesWithWhatAnAnonymousCallerGets(String path, String audience, String rule) {
        assertThat(Reports.audiences(app).get("GET " + path))
                .isEqualTo(audience + " chain: permitAll" + (rule == null ? "" : "; " + rule));
        assertThat(app.get(path.replaceFirst("[{:].*", "anonymousUser")).status() == 200)
                .isEqualTo(audience.equals("ANYONE"));
    }

    @Test
    void guessesNothingOfBeansAndCountsNothingThatRunsAfterTheHandler() {
        assertThat(Reports.audiences(app).get("GET /bean")).startsWith("UNKNOWN");
        assertThat(Reports.audiences(app).get("GET /afterwards")).startsWith("ANYONE");
        assertThat(Reports.audiences(app).get("GET /manager")).startsWith("SIGNED_IN");
    }

    @Test
    void namesTheAnnotationsThatDoNothing() {
        assertThat(Reports.of(app).findings())
                .containsExactly(
                        "@PreAuthorize on Methods::sealed does nothing: a proxy cannot guard a private, final or static method.",
                        "@Secured on Methods::secured does nothing: it needs @EnableMethodSecurity(securedEnabled = true).");
    }

    @Test
    void countsNoAnnotationWhileMethodSecurityIsOff() {
        try (TestApp off =
                TestApp.with(Open.class, Methods.class, Roles.class).security().start()) {
            assertThat(Reports.audiences(off).values()).containsOnly("ANYONE chain: permitAll");
            assertThat(Reports.of(off).findings())
                    .hasSize(13)
                    .contains(
                            "@PreAuthorize on Methods::role does nothing: it needs @EnableMethodSecurity(prePostEnabled = true).");
        }
    }

    @Test
    void countsTheAnnotationsOfABeanThatIsNotMadeYet() {
        try (TestApp lazy = TestApp.with(Open.class, SwitchedOn.class, Methods.class)
                .security()
                .properties("spring.main.lazy-initialization=true")
                .start()) {
            assertThat(Reports.audiences(lazy).get("GET /role")).startsWith("RESTRICTED");
        }
    }
}
