package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.pattern.PathPatternParser;

/** Requests that get to a handler while the URL rules see another method or path. No route is declared. */
class DetoursTests {

    @RestController
    static class Pages {

        @GetMapping("/admin")
        String admin() {
            return "admin";
        }

        @DeleteMapping("/orders/{id}")
        String cancel() {
            return "cancelled";
        }

        @GetMapping("/members/list")
        String members() {
            return "members";
        }
    }

    static class Rules {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/admin")
                            .hasRole("ADMIN")
                            .requestMatchers(HttpMethod.DELETE, "/orders/*")
                            .hasRole("ADMIN")
                            .requestMatchers("/members/**")
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    private static TestApp.Builder with(Class<?> setUp) {
        return TestApp.with(Pages.class, Rules.class, setUp).security();
    }

    static class LateFilters {

        @Bean
        HiddenHttpMethodFilter hiddenMethod() {
            return new HiddenHttpMethodFilter();
        }

        @Bean
        UrlHandlerFilter trailingSlash() {
            return UrlHandlerFilter.trailingSlashHandler("/admin", "/members/**")
                    .wrapRequest()
                    .build();
        }
    }

    @Test
    void filtersThatRunAfterSpringSecurity() {
        try (TestApp app = with(LateFilters.class).start()) {
            assertThat(app.send("POST", "/orders/7?_method=DELETE", "").body()).isEqualTo("cancelled");
            assertThat(app.get("/admin/").body()).isEqualTo("admin");
            assertThat(app.get("/members/list/").status()).isEqualTo(403);
            assertThat(Reports.audiences(app))
                    .containsEntry(
                            "DELETE /orders/{id}",
                            "UNKNOWN chain: hasRole('ADMIN'), but permitAll as HiddenHttpMethodFilter changes the method of a POST after Spring Security")
                    .containsEntry(
                            "GET /admin",
                            "UNKNOWN chain: hasRole('ADMIN'), but permitAll as UrlHandlerFilter drops a trailing slash after Spring Security")
                    .containsEntry("GET /members/list", "SIGNED_IN chain: authenticated");
        }
    }

    static class HarmlessFilters {

        @Bean
        UrlHandlerFilter trailingSlash() {
            return UrlHandlerFilter.trailingSlashHandler("/**")
                    .redirect(HttpStatus.PERMANENT_REDIRECT)
                    .build();
        }

        @Bean
        Filter timing() {
            return (request, response, chain) -> chain.doFilter(request, response);
        }
    }

    @Test
    void anOrdinaryApplicationHasNothingUnknown() {
        try (TestApp app = with(HarmlessFilters.class)
                .actuator()
                .properties("spring.mvc.hiddenmethod.filter.enabled=true", "server.forward-headers-strategy=framework")
                .start()) {
            assertThat(app.send("POST", "/orders/7?_method=DELETE", "").status())
                    .isEqualTo(403);
            assertThat(app.get("/admin/").status()).isEqualTo(308);
            assertThat(Reports.audiences(app).values()).noneMatch(audience -> audience.startsWith("UNKNOWN"));
            assertThat(Reports.of(app).meanings()).containsExactly("filter: lambda in DetoursTests");
        }
    }

    static class MethodOverride extends HttpFilter {

        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            chain.doFilter(
                    new HttpServletRequestWrapper(request) {
                        @Override
                        public String getMethod() {
                            return Objects.requireNonNullElse(getHeader("X-Method"), super.getMethod());
                        }
                    },
                    response);
        }
    }

    @Test
    void aFilterOfTheApplicationThatWrapsTheRequest() {
        try (TestApp app = with(MethodOverride.class).start()) {
            assertThat(app.get("/orders/7", "X-Method: DELETE").body()).isEqualTo("cancelled");
            assertThat(Reports.audiences(app))
                    .containsEntry(
                            "DELETE /orders/{id}",
                            "UNKNOWN chain: hasRole('ADMIN'), but permitAll as MethodOverride may change the method after Spring Security")
                    .containsEntry("GET /admin", "RESTRICTED chain: hasRole('ADMIN')");
        }
    }

    static class SecondServlet {

        @Bean
        ServletRegistrationBean<DispatcherServlet> api(WebApplicationContext context) {
            var servlet = new ServletRegistrationBean<>(new DispatcherServlet(context), "/api/*");
            servlet.setName("api");
            return servlet;
        }
    }

    @Test
    void aSecondDispatcherServlet() {
        try (TestApp app = with(SecondServlet.class).start()) {
            assertThat(app.get("/api/admin").body()).isEqualTo("admin");
            assertThat(Reports.audiences(app))
                    .containsEntry(
                            "GET /admin",
                            "UNKNOWN chain: hasRole('ADMIN'), but permitAll as the DispatcherServlet at /api/* serves it too");
        }
    }

    @SuppressWarnings({"deprecation", "removal"}) // Applications can still use it.
    static class AntInAnyCase implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            AntPathMatcher matcher = new AntPathMatcher();
            matcher.setCaseSensitive(false);
            paths.setPathMatcher(matcher);
        }
    }

    static class ParserInAnyCase implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            PathPatternParser parser = new PathPatternParser();
            parser.setCaseSensitive(false);
            paths.setPatternParser(parser);
        }
    }

    @Test
    void aPathMatcherThatIgnoresCase() {
        try (TestApp app = with(AntInAnyCase.class).start()) {
            assertThat(app.get("/ADMIN").body()).isEqualTo("admin");
            assertThat(Reports.audiences(app).get("GET /admin"))
                    .startsWith("UNKNOWN chain: hasRole('ADMIN'), but ")
                    .endsWith("as Spring MVC ignores letter case");
        }
    }

    @Test
    void aParserThatIgnoresCase() {
        try (TestApp app = with(ParserInAnyCase.class).start()) {
            assertThat(app.get("/ADMIN").body()).isEqualTo("admin");
            assertThat(Reports.audiences(app).get("GET /admin")).startsWith("UNKNOWN");
        }
    }

    @SuppressWarnings({"deprecation", "removal"}) // Applications can still use it.
    static class OwnMatcher implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.setPathMatcher(new AntPathMatcher() {
                @Override
                protected boolean doMatch(String pattern, String path, boolean whole, Map<String, String> variables) {
                    return super.doMatch(pattern, path.replace("-", ""), whole, variables);
                }
            });
        }
    }

    @Test
    void aPathMatcherOfTheApplication() {
        try (TestApp app = with(OwnMatcher.class).start()) {
            assertThat(app.get("/ad-min").body()).isEqualTo("admin");
            assertThat(Reports.audiences(app).get("GET /admin"))
                    .startsWith("UNKNOWN")
                    .endsWith("as Spring MVC matches paths in a way of the application's");
        }
    }
}
