package dev.beacon.security;

import static dev.beacon.security.Users.ANONYMOUS;
import static dev.beacon.security.Users.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.beacon.Handler;
import dev.beacon.Middleware;
import dev.beacon.RouteRequest;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.ResponseStatus;

/** An application with a role prefix, a hierarchy and a permission evaluator of its own, behind a proxy. */
@ExtendWith(OutputCaptureExtension.class)
@Tag("slow")
class SecuritySettingsTests {

    private static final Handler OK = request -> "ok";

    @AutoClose
    private TestApp app;

    /** For each test, so that mutation testing sees which of them depend on the start. */
    @BeforeEach
    void start() {
        // spotless:off
        app = TestApp.with(Config.class).security()
            .properties("beacon.security.require-auth=true", "server.forward-headers-strategy=native")
            .routes(router -> router
                .middleware("editors", "role:EDITOR")
                .get("/auth", OK).withMiddleware("auth")
                .get("/guest", OK).withMiddleware("guest")
                .get("/role", OK).withMiddleware("role:EDITOR")
                .get("/roles", OK).withMiddleware("role:OWNER,EDITOR")
                .get("/named", OK).withMiddleware("editors")
                .get("/legacy", OK).withMiddleware("role:LEGACY")
                .get("/users/:id", OK).withAuth("hasRole('ADMIN') or isAuthenticated() and #id == authentication.name")
                .get("/papers/:id", OK).withAuth("hasPermission(#id, 'Paper', 'read')")
                .get("/shelves/:id", OK).withAuth("@shelves.isOpen(#id)")
                .get("/racks/:id", OK).withAuth("shelves::isOpen")
                .post("/orders", OK).withAuth(request -> request.body(Map.class).containsKey("item"))
                .get("/search", OK).withAuth(request -> Integer.parseInt(request.query("page")) > 0)
                .get("/limited", OK).withMiddleware("throttle:1/1h").withoutAuth())
            .start();
        // spotless:on
    }

    @ParameterizedTest
    @CsvSource({
        "/auth, 401, 200, 200, 200",
        "/guest, 200, 403, 403, 403",
        "/role, 401, 403, 200, 200",
        "/roles, 401, 403, 200, 200",
        "/named, 401, 403, 200, 200",
        "/legacy, 401, 403, 403, 403",
        "/users/user, 401, 200, 403, 200",
        "/users/anonymousUser, 401, 403, 403, 200",
        "/papers/7, 401, 200, 403, 403",
        "/papers/8, 401, 403, 403, 403",
        "/shelves/1, 200, 200, 200, 200",
        "/shelves/2, 401, 403, 403, 403",
        "/shelves/99, 404, 404, 404, 404",
        "/racks/99, 404, 404, 404, 404",
        "/shelves/top, 400, 400, 400, 400",
        "/racks/top, 400, 400, 400, 400"
    })
    void eachCallerGetsItsAnswer(String path, int anonymous, int user, int editor, int admin) {
        assertThat(Stream.of(ANONYMOUS, as("user"), as("editor"), as("admin"))
                        .map(caller -> app.get(path, caller).status()))
                .containsExactly(anonymous, user, editor, admin);
    }

    @Test
    void aBodyThatACheckCannotReadIsABadRequest() {
        assertThat(Stream.of("{\"item\":1}", "{}", "{")
                        .map(body -> app.send("POST", "/orders", body, "Content-Type: application/json")
                                .status()))
                .containsExactly(200, 401, 400);
    }

    @Test
    void aFailedCheckLogsTheCallersTextOnOneLine(CapturedOutput output) {
        assertThat(app.get("/search?page=1%0Aforged").status()).isEqualTo(401);
        assertThat(output.getAll())
                .contains("GET /search is denied.", "NumberFormatException", "forged", "Integer.parseInt")
                .doesNotContain("\nforged");
    }

    @ParameterizedTest
    @CsvSource({
        "2001:db8:0:1::1, 2001:DB8:0:1:ffff:0:0:2, 2001:db8:0:2::1",
        "[2001:db8:0:3::1], 2001:db8:0:3::2%eth9, 2001:db8:0:4::1",
        "192.0.2.1, ::ffff:192.0.2.1, ::ffff:192.0.2.2",
        "64:ff9b::192.0.2.7, 64:ff9b::c000:207, 64:ff9b::192.0.2.8",
        "1:2:3, 1:2:3, 1:2:4"
    })
    void aThrottleCountsAnIpv6NetworkAsOneClient(String first, String same, String other) {
        assertThat(Stream.of(first, same, other)
                        .map(address -> app.get("/limited", "X-Forwarded-For: " + address)
                                .status()))
                .containsExactly(200, 429, 200);
    }

    @Test
    void aThrottleFollowsAUserFromAddressToAddress() {
        String home = "X-Forwarded-For: 198.51.100.1";
        assertThat(app.get("/limited", as("ann"), home).status()).isEqualTo(200);
        assertThat(app.get("/limited", as("ann"), "X-Forwarded-For: 198.51.100.2")
                        .status())
                .isEqualTo(429);
        assertThat(app.get("/limited", as("bob"), home).status()).isEqualTo(200);
        assertThat(app.get("/limited", home).status()).isEqualTo(200);
    }

    @Test
    void withoutSecurityFiltersASignInEndsWithItsRequest() {
        Middleware token = Middleware.before(request -> {
            if (request.header("X-Token") != null) {
                SecurityContextHolder.getContext()
                        .setAuthentication(new TestingAuthenticationToken("bot", "", "ROLE_BOT"));
            }
            return null;
        });
        try (TestApp oneThread = TestApp.with()
                .properties("server.tomcat.threads.max=1", "server.tomcat.threads.min-spare=1")
                .routes(router -> router.get("/now", OK)
                        .withMiddleware(token, "auth")
                        .get("/later", request -> (Callable<String>) () -> "ok")
                        .withMiddleware(token, "auth"))
                .start()) {
            for (String path : List.of("/now", "/later")) {
                assertThat(oneThread.get(path, "X-Token: good").status()).isEqualTo(200);
                assertThat(oneThread.get(path).status()).isEqualTo(403);
            }
        }
    }

    @Test
    void aMatcherByNameNeedsAName() {
        assertThatIllegalArgumentException().isThrownBy(BeaconSecurity::named);
        assertThat(BeaconSecurity.named("a.*", "b")).hasToString("Beacon routes named 'a.*', 'b'");
    }

    @Test
    void middlewareThatWouldNotRunAsWrittenFailsTheStart() {
        assertThat(TestApp.with()
                        .routes(router -> router.get("/a", OK)
                                .withMiddleware(new Doorman())
                                .get("/b", OK)
                                .withMiddleware(new Idle()))
                        .failure())
                .hasMessageContaining("$Doorman has a preHandle method, which would never be called.")
                .hasMessageContaining("Move its code into the method of Middleware.Before.")
                .hasMessageContaining("$Idle is a Middleware with nothing to run.")
                .hasMessageContaining("Implement Middleware.Before, Around or After.");
    }

    static class Doorman implements Middleware.After {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            return false;
        }

        @Override
        public void after(RouteRequest request, HttpServletResponse response) {}
    }

    static class Idle implements Middleware {}

    static class Config {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) throws Exception {
            return http.httpBasic(Customizer.withDefaults())
                    .csrf(csrf -> csrf.disable())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return name -> User.withUsername(name)
                    .password("{noop}pw")
                    .authorities("GROUP_" + name.toUpperCase(Locale.ROOT), "ROLE_LEGACY")
                    .build();
        }

        @Bean
        static GrantedAuthorityDefaults prefix() {
            return new GrantedAuthorityDefaults("GROUP_");
        }

        @Bean
        static RoleHierarchy roles() {
            return RoleHierarchyImpl.fromHierarchy("GROUP_ADMIN > GROUP_EDITOR");
        }

        @Bean
        PermissionEvaluator permissions() {
            return new PermissionEvaluator() {
                @Override
                public boolean hasPermission(Authentication caller, Object target, Object permission) {
                    return false;
                }

                @Override
                public boolean hasPermission(Authentication caller, Serializable id, String type, Object permission) {
                    return (caller.getName() + " " + permission + " " + type + " " + id).equals("user read Paper 7");
                }
            };
        }

        @Bean
        Shelves shelves() {
            return new Shelves();
        }
    }

    public static class Shelves {

        public boolean isOpen(int id) {
            if (id > 9) {
                throw new NoSuchShelfException();
            }
            return id == 1;
        }
    }

    @ResponseStatus(HttpStatus.NOT_FOUND)
    static class NoSuchShelfException extends RuntimeException {}
}
