package dev.beacon.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.RouteRequest;
import dev.beacon.RouterDsl;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.table.Match;
import dev.beacon.testing.RawHttp;
import dev.beacon.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** What a filter is told about a request, and that the rest of the request keeps to it. */
class RequestRoutingTests {

    @AutoClose
    static final TestApp app = TestApp.with(Filters.class, Annotated.class)
            .properties("beacon.trailing-slash=accept", "spring.web.resources.static-locations=classpath:/web/static/")
            .routes(RequestRoutingTests::routes)
            .routeFile(redirectTo("/first"))
            .actuator()
            .security()
            .start();

    static void routes(RouterDsl router) {
        router.get("/:page", RequestRoutingTests::paths);
        router.get("/:section/:page", request -> "page");
        router.delete("/:page", request -> "deleted");
        router.get("/a/b/folder/", RequestRoutingTests::paths);
        router.get("/a/b/forward", request -> new ModelAndView("forward:/" + request.query("to")));
        router.get("/a/b/async", request -> (Callable<String>) () -> "async");
        router.get("/a/b/secure", request -> "secure").withSecure(true);
    }

    private static String paths(RouteRequest request) {
        HttpServletRequest servlet = request.servletRequest();
        return servlet.getRequestURI() + " " + servlet.getServletPath() + " "
                + URI.create(servlet.getRequestURL().toString()).getRawPath() + " " + servlet.getQueryString();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /about, /:page",
        "GET, /about/, /:page",
        "PUT, /about, nothing",
        "GET, /x/y/z, nothing",
        "GET, /a/b/secure, nothing",
        "GET, /actuator, nothing",
        "GET, /actuator/health, nothing",
        "GET, /functional, nothing",
        "GET, /annotated, nothing",
        "GET, /error, nothing",
        "GET, /servlet/x, nothing"
    })
    void itIsTrueOnlyWhenARouteWillServe(String method, String path, String answering) {
        assertThat(app.send(method, path, null).header("Answering")).isEqualTo(answering);
    }

    @Test
    void aRequestKeepsItsMatchAcrossAReload() {
        assertThat(app.get("/a/b/version", "Reload: /second").header("Location"))
                .endsWith("/first");
        assertThat(app.get("/a/b/version").header("Location")).endsWith("/second");
    }

    private static String redirectTo(String path) {
        return "routes: [{get: /a/b/version, redirect: %s}]".formatted(path);
    }

    @Test
    void aRequestThatChangesIsRefusedButMayBeForwarded() {
        assertThat(app.get("/about", "Become: DELETE").status()).isEqualTo(401);
        assertThat(app.get("/a/b/forward?to=x/y").body()).isEqualTo("page");
    }

    @Test
    void theOtherSpellingIsServedInPlace() {
        assertThat(app.get("/ab%6Fut/?x=1").body()).isEqualTo("/ab%6Fut /about /ab%6Fut x=1");
        assertThat(app.get("/a/b/folder").body()).isEqualTo("/a/b/folder/ /a/b/folder/ /a/b/folder/ null");
        assertThat(app.get("/a/b/async/").body()).isEqualTo("async");
        assertThat(app.get("/a/b/secure/").status()).isEqualTo(403);
    }

    @Test
    void aRewrittenRequestMayStillBeForwarded() {
        assertThat(app.get("/a/b/forward/?to=x/y").body()).isEqualTo("page");
        assertThat(app.get("/a/b/forward?to=x/y/").body()).isEqualTo("page");
    }

    @Test
    void urlRulesSeeThePathThatIsServed() {
        assertThat(app.get("/private").status()).isEqualTo(401);
        assertThat(app.get("/private/").status()).isEqualTo(401);
    }

    @Test
    void anotherHandlersPathIsNeverRewritten() {
        assertThat(app.get("/slashed/").body()).isEqualTo("annotated");
        assertThat(app.get("/servlet/x/").body()).isEqualTo("servlet /x/");
        assertThat(app.get("/annotated/").status()).isEqualTo(308);
        assertThat(app.get("/actuator/").status()).isEqualTo(308);
    }

    @Test
    void aManagementServerOnItsOwnPortHasNoRoutes() {
        try (TestApp managed = TestApp.with(OpenRoutes.class)
                .properties("management.server.port=0", "management.server.address=127.0.0.1")
                .routes(router -> router.get("/*all", request -> "route"))
                .actuator()
                .security()
                .start()) {
            int port = managed.context().getEnvironment().getRequiredProperty("local.management.port", Integer.class);
            assertThat(managed.get("/actuator/health").body()).isEqualTo("route");
            assertThat(RawHttp.send(port, "GET", "/actuator/health", null).status())
                    .isEqualTo(401);
            assertThat(RawHttp.send(port, "GET", "/open", null).status()).isEqualTo(404);
        }
    }

    static class OpenRoutes {

        @Bean
        SecurityFilterChain filters(HttpSecurity http) {
            return http.httpBasic(Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/open", "/error")
                            .permitAll()
                            .requestMatchers(BeaconSecurity.anyRoute())
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .build();
        }
    }

    @RestController
    static class Annotated {

        @GetMapping({"/annotated", "/slashed/"})
        String page() {
            return "annotated";
        }
    }

    static class Filters {

        @Bean
        Filter asking(Routing routing) {
            return (servletRequest, response, chain) -> {
                HttpServletRequest request = (HttpServletRequest) servletRequest;
                Match match = routing.judge(request);
                ((HttpServletResponse) response)
                        .setHeader("Answering", match == null || !match.isFound() ? "nothing" : match.getPath());
                if (request.getHeader("Reload") != null) {
                    app.reload(redirectTo(request.getHeader("Reload")));
                }
                String method = Objects.requireNonNullElse(request.getHeader("Become"), request.getMethod());
                chain.doFilter(
                        new HttpServletRequestWrapper(request) {
                            @Override
                            public String getMethod() {
                                return method;
                            }
                        },
                        response);
            };
        }

        @Bean
        RouterFunction<ServerResponse> functional() {
            return RouterFunctions.route()
                    .GET("/functional", request -> ServerResponse.ok().body("functional"))
                    .build();
        }

        @Bean
        ServletRegistrationBean<HttpServlet> otherServlet() {
            HttpServlet servlet = new HttpServlet() {
                @Override
                protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                    response.getWriter().print("servlet " + request.getPathInfo());
                }
            };
            return new ServletRegistrationBean<>(servlet, "/servlet/*");
        }

        @Bean
        SecurityFilterChain urlRules(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/private")
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }
}
