package released;

import static dev.beacon.test.BeaconAssertions.assertThat;

import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServlet;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A baseline that 0.3.0 wrote must still match its application, or an upgrade would fail users' builds. */
class BaselineFormatTests {

    @EnableMethodSecurity
    static class Security {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(
                            requests -> requests.requestMatchers("/gâteau", "/files/public/**", "/hooks")
                                    .permitAll()
                                    .requestMatchers(HttpMethod.GET, "/orders")
                                    .hasRole("CLERK")
                                    .requestMatchers("/console/**")
                                    .denyAll()
                                    .anyRequest()
                                    .authenticated())
                    .build();
        }

        @Bean
        static RoleHierarchy roles() {
            return RoleHierarchyImpl.fromHierarchy("ROLE_ADMIN > ROLE_CLERK");
        }

        @Bean
        ServletRegistrationBean<HttpServlet> console() {
            return new ServletRegistrationBean<>(new HttpServlet() {}, "/console/*");
        }
    }

    @RestController
    static class Orders {

        @GetMapping(path = "/orders", params = "export", produces = "text/csv")
        @PreAuthorize("hasRole('ADMIN') || hasRole('AUDITOR')")
        String export() {
            return "";
        }

        @GetMapping("/files/{*path}")
        String file() {
            return "";
        }
    }

    @Test
    void matchesItsApplication() {
        try (TestApp app = TestApp.with(Security.class, Orders.class)
                .security()
                .properties("spring.profiles.active=prod", "spring.web.resources.add-mappings=false")
                .routes(router -> {
                    router.get("/gâteau", request -> "");
                    router.post("/hooks", request -> "").withAuth(request -> true);
                    router.match(List.of("PUT", "PATCH"), "/users/{id:int}", request -> "")
                            .withAuth("hasRole('ADMIN')");
                    router.domain(
                            "{shop}.example.com",
                            shop -> shop.get("/cart", request -> "").withAuth());
                })
                .start()) {
            assertThat(app.router()).matchesBaseline(Path.of("src/test/resources/formats/1/access.baseline"));
        }
    }
}
