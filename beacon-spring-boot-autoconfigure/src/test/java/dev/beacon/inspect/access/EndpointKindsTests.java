package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.web.servlet.function.RequestPredicates.GET;
import static org.springframework.web.servlet.function.RequestPredicates.POST;
import static org.springframework.web.servlet.function.RequestPredicates.accept;
import static org.springframework.web.servlet.function.RequestPredicates.path;

import dev.beacon.Endpoint;
import dev.beacon.testing.TestApp;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** The list holds all that the application serves, also without Spring Security. */
class EndpointKindsTests {

    @RestController
    static class Orders {

        @GetMapping({"/orders/{id}", "/bestellungen/{id}"})
        String show() {
            return "";
        }

        @RequestMapping("/orders")
        String index() {
            return "";
        }
    }

    @RestController
    static class Invoices {

        @GetMapping("/invoices")
        String index() {
            return "";
        }
    }

    static class Web implements WebMvcConfigurer {

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addViewController("/login").setViewName("login");
            registry.addRedirectViewController("/start", "/login");
        }

        @Bean
        RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route()
                    .nest(
                            path("/fn").and(accept(MediaType.APPLICATION_JSON)),
                            nested -> nested.route(
                                            GET("/a").or(POST("/b")),
                                            request -> ServerResponse.ok().build())
                                    .DELETE(request -> ServerResponse.ok().build()))
                    .resources("/fn-files/**", new ClassPathResource("web/static/"))
                    .build();
        }

        @Bean
        HandlerMapping legacy() {
            return request -> null;
        }
    }

    @Test
    void listsEveryKind() {
        try (TestApp app = TestApp.with(Orders.class, Invoices.class, Web.class)
                .actuator()
                .routes(router -> router.domain("api.example.com", api -> api.on("/users/:id", request -> ""))
                        .mount(Invoices.class))
                .start()) {
            assertThat(app.router().getEndpoints())
                    .allMatch(endpoint -> endpoint.getAudience() == Endpoint.Audience.ANYONE
                            && endpoint.getRules().isEmpty())
                    .map(endpoint -> endpoint.getKind() + " " + endpoint + " " + endpoint.getHandler())
                    .containsExactly(
                            "OTHER ANY /** lambda in EndpointKindsTests",
                            "STATIC GET /** static files",
                            "ACTUATOR GET /actuator Actuator root web endpoint",
                            "ACTUATOR GET /actuator/health Actuator web endpoint 'health'",
                            "ACTUATOR GET /actuator/health/** Actuator web endpoint 'health-path'",
                            "ANNOTATED GET /bestellungen/{id} Orders::show",
                            "ANNOTATED ANY /error BasicErrorController::error",
                            "ANNOTATED ANY /error BasicErrorController::errorHtml",
                            "STATIC GET /fn-files/** static files",
                            "FUNCTIONAL DELETE /fn/** lambda in EndpointKindsTests",
                            "FUNCTIONAL GET /fn/a lambda in EndpointKindsTests",
                            "FUNCTIONAL POST /fn/b lambda in EndpointKindsTests",
                            "ROUTE GET /invoices Invoices::index",
                            "VIEW GET /login view login",
                            "ANNOTATED ANY /orders Orders::index",
                            "ANNOTATED GET /orders/{id} Orders::show",
                            "VIEW GET /start redirect /login",
                            "ROUTE GET|POST|PUT|DELETE api.example.com/users/:id lambda in EndpointKindsTests",
                            "STATIC GET /webjars/** static files");
        }
    }

    @Test
    void countsTheChecksOfRoutesAndWhens() {
        try (TestApp app = TestApp.with()
                .routes(router -> router.get("/own", request -> "")
                        .withAuth(request -> true)
                        .get("/member", request -> "")
                        .withAuth()
                        .get("/both", request -> "")
                        .withAuth()
                        .withAuth(request -> true)
                        .on("/notes", request -> "")
                        .when("/notes", "auth", "POST")
                        .get("/admin/:page", request -> "")
                        .when("/admin/**", "auth")
                        .get("/files/*path", request -> "")
                        .when("/files/private/**", "auth"))
                .start()) {
            assertThat(Reports.audiences(app))
                    .containsEntry("GET /own", "UNKNOWN auth: lambda")
                    .containsEntry("GET /member", "SIGNED_IN auth: isAuthenticated()")
                    .containsEntry("GET /both", "RESTRICTED auth: isAuthenticated(); auth: lambda")
                    .containsEntry("GET|POST|PUT|DELETE /notes", "ANYONE when (POST): isAuthenticated()")
                    .containsEntry("GET /admin/:page", "SIGNED_IN when: isAuthenticated()")
                    .containsEntry("GET /files/*path", "ANYONE when: isAuthenticated() for /files/private/**");
        }
    }
}
