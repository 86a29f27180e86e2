package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.RouteMistake;
import dev.beacon.Routes;
import dev.beacon.security.Users;
import dev.beacon.testing.TestApp;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** A handler of the application that lies under a guard, and does not get it, fails the start. */
class StrayHandlersTests {

    private static final String ADMIN = "hasRole('ADMIN')";
    private static final Handler OK = request -> "ok";

    private static final Routes ADMIN_GROUP =
            router -> router.group("/admin", admin -> admin.get("/home", OK)).withAuth(ADMIN);

    @Test
    void namesTheScopeTheMethodAndTheRemedy() {
        assertThat(app(AdminUsers.class).routes(ADMIN_GROUP).failure().getMistakes())
                .singleElement()
                .satisfies(mistake -> {
                    assertThat(mistake.source().file()).endsWith("StrayHandlersTests.java");
                    assertThat(mistake.problem())
                            .isEqualTo("AdminUsers::list serves GET /admin/users, which lies under this scope, but does"
                                    + " not get its check hasRole('ADMIN').");
                    assertThat(mistake.remedy())
                            .isEqualTo("Add mount(AdminUsers.class) outside this scope, with withAuth, or withoutAuth"
                                    + " if it is public on purpose.");
                });
    }

    @Test
    void findsAHandlerThatIsMappedByItsBeanName() {
        assertThat(app(NamedHandler.class).routes(ADMIN_GROUP).failure())
                .hasMessageContainingAll(
                        "serves ANY /admin/raw, which lies under this scope", "Declare it as a Beacon route");
    }

    static class NamedHandler {
        @Bean("/admin/raw")
        HttpRequestHandler raw() {
            return (request, response) -> response.getWriter().print("raw");
        }
    }

    @Test
    void findsEachKindOfAreaAndOfHandler() {
        List<String> strays = strays(app(Pages.class, Functions.class, AdminUsers.class)
                .routes(ADMIN_GROUP)
                .routes(router -> {
                    router.mount(AdminUsers.class);
                    router.apiResource("/photos", Photos.class).only("index").withAuth();
                    router.group("/orgs/{org:int}", org -> org.get("/home", OK)).withAuth();
                    router.domain("staff.example.com", staff -> staff.group("/desk", desk -> desk.get("/home", OK)))
                            .withAuth();
                    router.get("/billing/home", OK).post("/notes/home", OK).get("/home/edit", OK);
                    router.when("/billing/**", "auth");
                    router.when("/notes/**", "auth", "POST");
                    router.when("~^/.*/edit", "auth");
                }));

        assertThat(strays)
                .containsExactlyInAnyOrder(
                        "GET /admin/users",
                        "GET /admin/function",
                        "GET /photos/popular",
                        "GET /orgs/{id}/members",
                        "GET /desk/tickets",
                        "GET /billing/invoices",
                        "POST /notes/{id}",
                        "GET /drafts/{id}/edit");
    }

    @Test
    void globalsSpeakForEveryHandlerButTheErrorPageAndThoseOfLibraries() {
        assertThat(strays(app(AdminUsers.class, ErrorPage.class)
                        .actuator()
                        .openApi()
                        .routes(router -> router.globals().withAuth())))
                .containsExactly("GET /admin/users");
    }

    @Test
    void startsOnlyWhereTheChainOrTheAnnotationsAreAsNarrow() {
        assertThat(strays(app(Audiences.class, MethodSecurity.class)
                        .routes(ADMIN_GROUP)
                        .routes(router -> router.group("/own", own -> own.get("/home", OK))
                                .withAuth(request -> false))))
                .containsExactlyInAnyOrder(
                        "GET /admin/other-role",
                        "GET /admin/either-role",
                        "GET /admin/signed-in",
                        "GET /admin/only-get",
                        "GET /admin/files/{name}",
                        "GET /own/code");
    }

    @Test
    void publicHandlersBesideGuardedRoutesStillStart() {
        try (TestApp app = app(Pages.class, AdminUsers.class)
                .routes(ADMIN_GROUP)
                .routes(router -> {
                    router.get("/admin/login", OK);
                    router.mount(AdminUsers.class).withoutAuth();
                    router.group("", shared -> shared.get("/me", OK)).withAuth();
                    router.group("(/{locale:en|de})", local -> local.get("/mine", OK))
                            .withAuth();
                    router.group("/orgs/:org/settings", org -> org.get("/home", OK))
                            .withAuth();
                    router.group("/photos/:id", photo -> photo.get("/owner", OK))
                            .withAuth();
                    router.domain("staff.example.com", staff -> staff.get("/staff", OK))
                            .withAuth();
                    router.group(
                                    "/billing",
                                    billing -> billing.group("/invoices", open -> open.get("/sample", OK))
                                            .withoutAuth())
                            .withAuth();
                })
                .start()) {
            assertThat(app.get("/about").status()).isEqualTo(200);
            assertThat(app.get("/admin/users").status()).isEqualTo(200);
            assertThat(app.get("/admin/home", Users.as("user")).status()).isEqualTo(403);
        }
    }

    private static TestApp.Builder app(Class<?>... handlers) {
        Class<?>[] sources = Arrays.copyOf(handlers, handlers.length + 2);
        sources[handlers.length] = Users.class;
        sources[handlers.length + 1] = Application.class;
        return TestApp.with(sources).security();
    }

    private static List<String> strays(TestApp.Builder app) {
        return app.failure().getMistakes().stream()
                .map(RouteMistake::problem)
                .map(problem -> problem.replaceFirst(".* serves (.*), which lies under .*", "$1"))
                .toList();
    }

    @AutoConfigurationPackage
    static class Application {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(
                            requests -> requests.requestMatchers("/admin/by-chain", "/admin/files/secret", "/own/code")
                                    .hasRole("ADMIN")
                                    .requestMatchers(HttpMethod.GET, "/admin/only-get")
                                    .hasRole("ADMIN")
                                    .requestMatchers("/admin/signed-in")
                                    .authenticated()
                                    .requestMatchers("/own/closed")
                                    .denyAll()
                                    .anyRequest()
                                    .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }

    @EnableMethodSecurity
    static class MethodSecurity {}

    @RestController
    static class AdminUsers {
        @GetMapping("/admin/users")
        String list() {
            return "users";
        }
    }

    @RestController
    static class Pages {
        @GetMapping({
            "/about",
            "/{page}",
            "/administrators",
            "/photos/popular",
            "/orgs/new",
            "/orgs/{id}/members",
            "/desk/tickets",
            "/billing/invoices",
            "/notes/{id}",
            "/drafts/{id}/edit"
        })
        String read() {
            return "page";
        }

        @PostMapping("/notes/{id}")
        String write() {
            return "saved";
        }
    }

    @RestController
    static class Audiences {
        @GetMapping({
            "/admin/by-chain",
            "/admin/signed-in",
            "/admin/only-get",
            "/admin/files/{name}",
            "/own/code",
            "/own/closed"
        })
        String byChain() {
            return "";
        }

        @GetMapping("/admin/same")
        @PreAuthorize("hasAuthority('ROLE_ADMIN')")
        String same() {
            return "";
        }

        @GetMapping("/admin/narrower")
        @PreAuthorize("hasRole('AUDITOR') and hasRole('ADMIN')")
        String narrower() {
            return "";
        }

        @GetMapping("/admin/other-role")
        @PreAuthorize("hasRole('USER')")
        String otherRole() {
            return "";
        }

        @GetMapping("/admin/either-role")
        @PreAuthorize("hasAnyRole('ADMIN', 'USER')")
        String eitherRole() {
            return "";
        }
    }

    @RestController
    static class ErrorPage {
        @GetMapping(path = "/error", params = "own")
        String show() {
            return "error";
        }
    }

    static class Functions {
        @Bean
        RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route()
                    .GET("/admin/function", request -> ServerResponse.ok().build())
                    .GET("/function", request -> ServerResponse.ok().build())
                    .build();
        }
    }

    public static class Photos {
        public String index() {
            return "photos";
        }
    }
}
