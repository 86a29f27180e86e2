package dev.beacon.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Handler;
import dev.beacon.testing.TestApp;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** What {@code sec:authorize-url} is told is what a request gets from the filter chain. */
class AllowedLinksTests {

    private static final Handler OK = request -> "ok";
    private static final Authentication ANONYMOUS =
            new AnonymousAuthenticationToken("key", "anonymous", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));

    @RestController
    static class Application {

        @Bean
        SecurityFilterChain hooks(HttpSecurity http) throws Exception {
            return http.securityMatcher(BeaconSecurity.named("hooks.*"))
                    .authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }

        @Bean
        SecurityFilterChain others(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(BeaconSecurity.publicRoutes())
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .build();
        }

        @Bean
        RouterFunction<ServerResponse> functional() {
            return RouterFunctions.route()
                    .GET("/functional", request -> ServerResponse.ok().build())
                    .build();
        }

        @GetMapping("/annotated")
        String annotated() {
            return "annotated";
        }
    }

    private static TestApp start(String... properties) {
        return TestApp.with(Application.class)
                .security()
                .actuator()
                .properties(properties)
                .routes(router -> {
                    router.get("/:page", OK).withoutAuth();
                    router.get("/actuator/:page", OK).withoutAuth();
                    router.get("/my/account", OK).withAuth();
                    router.get("/hooks/build", OK).withName("hooks.build");
                })
                .start();
    }

    private static WebInvocationPrivilegeEvaluator links(TestApp app) {
        return app.context().getBean(WebInvocationPrivilegeEvaluator.class);
    }

    @Test
    void aLinkIsAllowedExactlyWhereARequestIsLetIn() {
        try (TestApp app = start()) {
            String[] paths = {
                "/about",
                "/about?next=/my/account",
                "/hooks/build",
                "/actuator/other",
                "/my/account",
                "/annotated",
                "/functional",
                "/actuator/health",
                "/no/route"
            };
            Boolean[] allowed = {true, true, true, true, false, false, false, false, false};
            assertThat(Stream.of(paths).map(path -> app.get(path).status() == 200))
                    .containsExactly(allowed);
            assertThat(Stream.of(paths).map(path -> links(app).isAllowed(path, ANONYMOUS)))
                    .containsExactly(allowed);
            assertThat(Stream.of("GET", "POST").map(method -> links(app).isAllowed("", "/about", method, ANONYMOUS)))
                    .containsExactly(true, false);
        }
    }

    @Test
    void aLinkLeadsToTheHostOfThePage() {
        TestApp[] app = new TestApp[1];
        try (TestApp started = TestApp.with(Application.class)
                .security()
                .routes(router -> {
                    router.get("/page", request -> "allowed: " + links(app[0]).isAllowed("/offers", ANONYMOUS))
                            .withoutAuth();
                    router.get("/hooks/build", OK).withName("hooks.build");
                    router.domain("shop.test", shop -> shop.get("/offers", OK)).withoutAuth();
                })
                .start()) {
            app[0] = started;
            assertThat(started.get("/page", "Host: shop.test").body()).isEqualTo("allowed: true");
            assertThat(started.get("/page", "Host: other.test").body()).isEqualTo("allowed: false");
        }
    }

    @Test
    void aLinkIsReadBelowTheContextPathAndTheServlet() {
        try (TestApp app = start("server.servlet.context-path=/site", "spring.mvc.servlet.path=/app")) {
            assertThat(Stream.of("/app/about", "/app/my/account", "/about", "/application")
                            .map(path -> links(app).isAllowed("/site", path, "GET", ANONYMOUS)))
                    .containsExactly(true, false, false, false);
        }
    }
}
