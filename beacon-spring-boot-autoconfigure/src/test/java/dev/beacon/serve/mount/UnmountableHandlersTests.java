package dev.beacon.serve.mount;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteMistake;
import dev.beacon.Routes;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Scope;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.Controller;

/** A mount takes only annotated methods, so Spring's other kinds of handler must not be open in a guarded package. */
class UnmountableHandlersTests {

    private static final String PACKAGE = UnmountableHandlersTests.class.getPackageName();
    private static final Routes GUARDED = router -> router.mountPackage(PACKAGE).withAuth();

    @Test
    void eachKindFailsTheStart() {
        assertThat(TestApp.with(Handlers.class).routes(GUARDED).failure().getMistakes())
                .allSatisfy(mistake -> assertThat(mistake.remedy()).startsWith("Declare it as a Beacon route"))
                .extracting(RouteMistake::problem)
                .map(problem -> problem.replace(
                        ", and is in this package, but only annotated methods get the mount's check.", ""))
                .containsExactlyInAnyOrder(
                        "Legacy serves ANY /legacy",
                        "/fresh serves ANY /fresh",
                        "lambda in UnmountableHandlersTests serves ANY /raw",
                        "lambda in UnmountableHandlersTests serves GET /function");
    }

    @Test
    void theyStartOnceTheFilterChainGuardsThem() {
        try (TestApp app = TestApp.with(Handlers.class, SignedIn.class)
                .security()
                .routes(GUARDED)
                .start()) {
            assertThat(app.get("/raw").status()).isEqualTo(401);
        }
    }

    @Test
    void aPackageWithoutACheckMayHaveThem() {
        try (TestApp app = TestApp.with(Handlers.class)
                .routes(router -> router.mountPackage(PACKAGE).withMiddleware("log"))
                .start()) {
            assertThat(app.get("/raw").body()).isEqualTo("raw");
        }
    }

    static class Legacy implements Controller {
        @Override
        public ModelAndView handleRequest(HttpServletRequest request, HttpServletResponse response) {
            return new ModelAndView("legacy");
        }
    }

    static class Handlers {
        @Bean("/legacy")
        Controller legacy() {
            return new Legacy();
        }

        @Bean("/fresh")
        @Scope("prototype")
        Legacy fresh() {
            return new Legacy();
        }

        @Bean("/raw")
        HttpRequestHandler raw() {
            return (request, response) -> response.getWriter().print("raw");
        }

        @Bean
        RouterFunction<ServerResponse> function() {
            return RouterFunctions.route()
                    .GET("/function", request -> ServerResponse.ok().build())
                    .build();
        }
    }

    static class SignedIn {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }
    }
}
