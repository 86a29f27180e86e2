package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.beacon.RouteMistake;
import dev.beacon.RouterDsl;
import dev.beacon.security.Users;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A mount may not move a method away from what guards its old path. */
class MovedMethodsTests {

    @Test
    void namesWhatIsLeftBehind() {
        assertThat(app().routes(router -> router.group(
                                "/v2", v2 -> v2.mount(Reports.class).only("all", "orders")))
                        .failure()
                        .getMistakes())
                .extracting(RouteMistake::problem, RouteMistake::remedy)
                .containsExactlyInAnyOrder(
                        tuple(
                                "This mount moves Reports::all from GET /reports/all to GET /v2/reports/all, away from"
                                        + " the URL rule hasRole('ADMIN').",
                                "Give the new path the same rule, or add a check that takes its place. If the handler needs none, say withoutAuth."),
                        tuple(
                                "This mount moves Reports::orders from GET /orders to GET /v2/orders, away from the"
                                        + " interceptor Login.",
                                "Add the new path to the interceptor's patterns, or add a check that takes its place. If the handler needs none, say withoutAuth."));
    }

    @Test
    void findsEachWayToLeaveARuleBehind() {
        TestApp.Builder app = app().routes(router -> {
            router.group("/v2", v2 -> v2.mount(Reports.class).only("file", "custom"));
            router.group("/v2", v2 -> v2.mount(Reports.class).only("all")).withAuth();
            router.group(
                    "(/{locale:en|de})", local -> local.mount(Reports.class).only("yearly"));
            router.group("/open", open -> open.mount(Reports.class).only("cart"));
            router.mount(Reports.class).only("save").action("save", save -> save.withMethods("PUT"));
        });

        assertThat(app.failure().getMistakes())
                .extracting(mistake -> mistake.problem().replaceFirst("This mount moves Reports::(\\w+) .*", "$1"))
                .containsExactlyInAnyOrder("file", "custom", "all", "yearly", "cart", "save");
    }

    @Test
    void aWhenAndAnOptionalPrefixCountToo() {
        TestApp.Builder app = app().routes(router -> {
            router.when("/cart/**", "auth").view("/cart/total", "total");
            router.group("/v2", v2 -> v2.mount(Reports.class).only("cart"));
            router.view("(/{locale:en|de})/reports/chart", "chart");
            router.view("(/{locale:en|de})/about", "about");
            router.view("/reports/list(/:page)", "list");
        });

        assertThat(app.failure().getMistakes())
                .extracting(RouteMistake::problem)
                .containsExactly(
                        "This mount moves Reports::cart from GET /cart to GET /v2/cart, away from the URL rule isAuthenticated().",
                        "An optional prefix moves view chart from GET /reports/chart to GET (/{locale:en|de})/reports/chart, away from the URL rule hasRole('ADMIN').");
    }

    @Test
    void startsWhereTheGuardMovesTooOrTheMountSaysWhatHolds() {
        try (TestApp app = app().routes(MovedMethodsTests::safeMoves).start()) {
            assertThat(app.get("/v2/reports/all", Users.as("user")).status()).isEqualTo(403);
            assertThat(app.get("/v2/reports/all", Users.as("auditor")).status()).isEqualTo(200);
            assertThat(app.get("/v3/files/secret", Users.as("user")).status()).isEqualTo(403);
            assertThat(app.get("/v2/custom").status()).isEqualTo(200);
        }
    }

    private static void safeMoves(RouterDsl router) {
        router.group("/v2", v2 -> v2.mount(Reports.class).only("all")).withAuth("hasRole('AUDITOR')");
        router.group("/v2", v2 -> v2.mount(Reports.class).only("custom")).withoutAuth();
        router.group("/v2", v2 -> v2.mount(Reports.class).only("cart"));
        router.group("/v3", v3 -> v3.mount(Reports.class).only("yearly", "file", "orders"));
    }

    private static TestApp.Builder app() {
        return TestApp.with(Reports.class, Guards.class, Users.class).security();
    }

    static class Guards implements WebMvcConfigurer {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(
                                    "/reports/**", "/v3/reports/**", "/files/secret", "/v3/files/secret")
                            .hasRole("ADMIN")
                            .requestMatchers(HttpMethod.POST, "/notes")
                            .authenticated()
                            .requestMatchers("/custom", "/v2/custom")
                            .access((caller, request) -> new AuthorizationDecision(
                                    request.getRequest().getRequestURI().startsWith("/v2")))
                            .anyRequest()
                            .permitAll())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            Login login = new Login();
            registry.addInterceptor(login).addPathPatterns("/orders/**");
            registry.addInterceptor(login).addPathPatterns("/v3/orders/**");
            registry.addInterceptor(new Login()).excludePathPatterns("/open/**");
        }
    }

    static class Login implements HandlerInterceptor {}

    @RestController
    static class Reports {
        @GetMapping("/reports/all")
        void all() {}

        @GetMapping("/reports/yearly")
        void yearly() {}

        @GetMapping("/files/{name}")
        void file() {}

        @GetMapping("/custom")
        void custom() {}

        @GetMapping("/orders")
        void orders() {}

        @GetMapping("/cart")
        void cart() {}

        @PostMapping("/notes")
        void save() {}
    }
}
