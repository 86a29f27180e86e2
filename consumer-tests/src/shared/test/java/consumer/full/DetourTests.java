package consumer.full;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Endpoint;
import dev.beacon.Endpoint.Audience;
import dev.beacon.Router;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;

/** The report reads filters, servlets and expression handlers of each supported Boot, with no route declared. */
class DetourTests {

    @EnableAutoConfiguration
    @EnableMethodSecurity
    static class Application {

        @Bean
        HiddenHttpMethodFilter hiddenMethod() {
            return new HiddenHttpMethodFilter();
        }

        @Bean
        UrlHandlerFilter trailingSlash() {
            return UrlHandlerFilter.trailingSlashHandler("/admin").wrapRequest().build();
        }

        @Bean
        ServletRegistrationBean<Console> console() {
            return new ServletRegistrationBean<>(new Console(), "/console/*", "/staff/*");
        }

        @Bean
        @SuppressWarnings("deprecation") // Spring Security 6 has no other way.
        static MethodSecurityExpressionHandler expressions() {
            var handler = new DefaultMethodSecurityExpressionHandler();
            handler.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy("ROLE_ANONYMOUS > ROLE_READER"));
            return handler;
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.csrf(csrf -> csrf.disable())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/admin", "/audit", "/staff/**")
                            .hasRole("ADMIN")
                            .requestMatchers(HttpMethod.DELETE, "/orders/*")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .permitAll())
                    .build();
        }

        @Bean
        Pages pages() {
            return new Pages();
        }
    }

    public static class Console extends HttpServlet {

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {}
    }

    /** The profile keeps it out of the shop's component scan. */
    @RestController
    @Profile("never")
    public static class Pages {

        @GetMapping({"/admin", "/audit"})
        public void admin() {}

        @DeleteMapping("/orders/{id}")
        public void cancel() {}

        @PreAuthorize("hasRole('READER')")
        @GetMapping("/read")
        public void read() {}

        @PreAuthorize("hasRole('WRITER')")
        @GetMapping("/write")
        public void write() {}
    }

    private static ConfigurableApplicationContext context;

    @BeforeAll
    static void start() {
        context = new SpringApplicationBuilder(Application.class)
                .properties(
                        "spring.config.name=none",
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "server.shutdown=immediate",
                        "logging.level.root=off")
                .run();
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @ParameterizedTest
    @CsvSource({
        "DELETE /orders/{id}, UNKNOWN, POST, /orders/7?_method=DELETE, 200",
        "GET /admin, UNKNOWN, GET, /admin/, 200",
        "GET /audit, RESTRICTED, GET, /audit, 403",
        "GET /read, ANYONE, GET, /read, 200",
        "GET /write, RESTRICTED, GET, /write, 403",
        "ANY /console/**, ANYONE, GET, /console/login, 200",
        "ANY /staff/**, RESTRICTED, GET, /staff/rota, 403"
    })
    void agreesWithWhatAStrangerGets(String row, Audience audience, String method, String url, int status)
            throws Exception {
        URI uri = URI.create("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + url);
        HttpRequest request = HttpRequest.newBuilder(uri)
                .version(HttpClient.Version.HTTP_1_1)
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build();

        assertThat(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(status);
        assertThat(context.getBean(Router.class).getEndpoints())
                .filteredOn(endpoint -> endpoint.toString().equals(row))
                .map(Endpoint::getAudience)
                .containsExactly(audience);
    }
}
