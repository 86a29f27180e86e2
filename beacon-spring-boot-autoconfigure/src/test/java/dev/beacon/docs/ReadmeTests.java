package dev.beacon.docs;

import static dev.beacon.Handler.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.Routes;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** The examples of the README and of {@code docs/comparison.md}. */
class ReadmeTests {

    static class UserController {

        String show(long id) {
            return "User " + id;
        }
    }

    static class PhotoController {

        public String index() {
            return "photos";
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class WebRoutes {

        // spotless:off
        @Bean
        Routes routes() {
            return router -> router
                .get("/hello/{name}", request -> "Hello, " + request.param("name"))
                .get("/users/{id:int}", to(UserController::show)).withName("user")
                .group("/admin", admin -> admin.resource("/photos", PhotoController.class))
                    .withAuth("hasRole('ADMIN')");
        }
        // spotless:on
    }

    @RestController
    @RequestMapping("/annotated")
    static class Annotated {

        @GetMapping("/users/{id:\\d+}")
        @PreAuthorize("hasRole('ADMIN')")
        String show(@PathVariable long id) {
            return "User " + id;
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Others {

        // spotless:off
        @Bean
        RouterFunction<ServerResponse> functional() {
            return RouterFunctions.route()
                .GET("/functional/users/{id:\\d+}",
                    request -> ServerResponse.ok().body("User " + request.pathVariable("id")))
                .build();
        }
        // spotless:on
    }

    @Test
    void theRouteOfTheComparisonIsGuarded() {
        Router compared = TestRouter.of(router -> {
            router.get("/beacon/users/{id:int}", to(UserController::show)).withAuth("hasRole('ADMIN')");
        });

        assertThat(compared.go("/beacon/users/7").getRoute().getAuth()).containsExactly("hasRole('ADMIN')");
    }

    @Test
    void theExamplesServeWhatTheySay() {
        try (TestApp app = TestApp.with(WebRoutes.class, UserController.class, Annotated.class, Others.class)
                .properties("spring.config.location=classpath:docs/readme.yml")
                .start()) {
            assertThat(app.get("/hello/Ada").body()).isEqualTo("Hello, Ada");
            assertThat(app.get("/people/7").header("Location")).isEqualTo("/users/7");
            assertThat(app.get("/admin/photos").status()).isEqualTo(403);
            assertThat(List.of("/users/7", "/members/7", "/annotated/users/7", "/functional/users/7"))
                    .extracting(path -> app.get(path).body())
                    .containsOnly("User 7");
        }
    }
}
