package dev.beacon.inspect;

import static org.springframework.security.config.Customizer.withDefaults;

import dev.beacon.Handler;
import dev.beacon.RouterDsl;
import dev.beacon.Source;
import dev.beacon.security.Users;
import dev.beacon.testing.TestApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** An application with one endpoint of each kind, behind a filter chain. A handler answers with its own name. */
@EnableMethodSecurity
class WholeApplication implements WebMvcConfigurer {

    static final String ADMIN = Users.as("admin");
    static final String USER = Users.as("user");

    static TestApp.Builder builder(Path files) throws IOException {
        for (String name : List.of("open.css", "members.css")) {
            Files.writeString(files.resolve(name), "static files");
        }
        return TestApp.with(WholeApplication.class, Orders.class, Basket.class, Uploads.class, Users.class)
                .security()
                .actuator()
                .properties("management.endpoints.web.exposure.include=beacon,health")
                .properties("spring.web.resources.static-locations=" + files.toUri())
                .routes(WholeApplication::routes);
    }

    private static void routes(RouterDsl router) {
        Handler handler = request -> "lambda in WholeApplication";
        router.at(new Source("RoutesOfTheWholeApplication.java", 123))
                .get("/photos", handler)
                .withoutAuth();
        ShopRoutes.at(router, 2).delete("/photos/:id", handler).withAuth("hasRole('ADMIN')");
        ShopRoutes.at(router, 3).get("/orders/:id/:part", handler);
        ShopRoutes.at(router, 4).mount(Uploads.class);
        router.group("/photos", photos -> ShopRoutes.at(photos, 5).otherwise(request -> "fallback"));
    }

    @RestController
    static class Orders {

        @GetMapping("/orders/{id}")
        String show() {
            return "Orders::show";
        }

        @Secured("ROLE_CLERK")
        @GetMapping(path = "/orders/{id}/invoice", produces = "text/csv")
        String invoice() {
            return "Orders::invoice";
        }

        @PreAuthorize("hasRole('ADMIN')")
        @DeleteMapping("/orders/{id}")
        String cancel() {
            return "Orders::cancel";
        }

        @PostMapping(path = "/photos", consumes = "image/png")
        String addPhoto() {
            return "Orders::addPhoto";
        }
    }

    @RestController
    @RequestScope(proxyMode = ScopedProxyMode.NO)
    static class Basket {

        @GetMapping("/basket")
        String show() {
            return "Basket::show";
        }
    }

    @RestController
    static class Uploads {

        @PutMapping(path = "/uploads", consumes = "text/csv")
        String csv() {
            return "Uploads::csv";
        }

        @PutMapping(path = "/uploads", consumes = "text/plain")
        String text() {
            return "Uploads::text";
        }
    }

    static class Legacy extends HttpFilter {}

    @Bean
    FilterRegistrationBean<Legacy> legacy() {
        FilterRegistrationBean<Legacy> filter = new FilterRegistrationBean<>(new Legacy());
        filter.addUrlPatterns("/legacy/*");
        return filter;
    }

    @Bean
    RouterFunction<ServerResponse> functions() {
        return RouterFunctions.route()
                .path(
                        "/fn",
                        nest -> nest.GET(
                                        "/{name}",
                                        request -> ServerResponse.ok().body("lambda in WholeApplication"))
                                .POST("/{name}", request -> ServerResponse.ok().body("lambda in WholeApplication")))
                .build();
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addStatusController("/ping", HttpStatus.NO_CONTENT);
    }

    @Bean
    SecurityFilterChain chain(HttpSecurity http) {
        return http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers("/open.css", "/photos/**", "/actuator/**", "/ping")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .csrf(csrf -> csrf.ignoringRequestMatchers("/*", "/orders/**", "/photos/**", "/actuator/**"))
                .formLogin(withDefaults())
                .httpBasic(withDefaults())
                .build();
    }
}
