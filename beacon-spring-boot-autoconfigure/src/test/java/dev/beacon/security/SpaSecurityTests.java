package dev.beacon.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Endpoint;
import dev.beacon.testing.Chromium;
import dev.beacon.testing.Response;
import dev.beacon.testing.TestApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A public spa at the root, under a context path and the manual's filter chain, amid things that must stay closed. */
class SpaSecurityTests {

    private static final String HTML = "Accept: text/html";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Site.class, Users.class)
                .security()
                .properties(
                        "server.servlet.context-path=/shop",
                        "spring.web.resources.static-locations=classpath:/spa/static/")
                .routes(router -> {
                    router.spa("/", "/index.html").withName("app").withoutAuth();
                    router.spa("/office", "/admin/index.html").withAuth("hasRole('ADMIN')");
                    router.group("/api", api -> api.otherwise(request -> "No such endpoint"));
                    router.when("/account/**", "auth");
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void aBrowserOpensADeepLink() {
        ChromeDriver browser = Chromium.start();
        try {
            String site = "http://127.0.0.1:" + app.port() + "/shop";
            browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
            browser.get(site + "/orders/7");
            assertThat(browser.findElement(By.xpath("//main[starts-with(., 'Showing')]"))
                            .getText())
                    .isEqualTo("Showing /shop/orders/7");

            browser.get(site + "/api/nothing");
            browser.findElement(By.name("username")).sendKeys("ann");
            browser.findElement(By.name("password")).sendKeys("pw\n");
            assertThat(browser.findElement(By.xpath("//body[contains(., 'endpoint')]"))
                            .getText())
                    .isEqualTo("No such endpoint");
            assertThat(browser.executeScript("return performance.getEntriesByType('navigation')[0].responseStatus"))
                    .isEqualTo(404L);
        } finally {
            browser.quit();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/orders/7", "/index.html", "/assets/main.js"})
    void aStrangerGetsThePageAndItsScriptsThroughEveryFilter(String path) {
        Response response = app.get("/shop" + path, HTML);

        assertThat(response.status()).isEqualTo(200);
        assertThat(response.header("Content-Security-Policy")).isEqualTo("default-src 'self'");
    }

    @Test
    void aMissingScriptIsA404() {
        assertThat(app.get("/shop/assets/gone.js").status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/reports/2024", // a later rule
                "/reports/charts.js",
                "/mapped/a", // a filter with a URL pattern
                "/console/a", // another servlet
                "/uploads/theirs.js", // another resource handler
                "/office/a", // a guarded spa
                "/admin/index.html",
                "/admin/main.js",
                "/%61dmin/main.js",
                "/account/a", // a when
                "/api/nothing"
            })
    void whatTheApplicationGuardsStaysClosed(String path) {
        assertThat(app.get("/shop" + path, HTML).header("Location")).contains("/shop/login");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/by-uri", "/by-servlet-path", "/in-chain", "/settings.js"})
    void aFilterThatAnswersAUrlDoesSoOnlyForWhomTheRulesLetIn(String path) {
        assertThat(app.get("/shop" + path, HTML).body()).doesNotContain("Secret");
        assertThat(app.get("/shop" + path, HTML, Users.as("ann")).body()).isEqualTo("Secret");
    }

    @Test
    void signedInCallersGetWhatTheRulesAllow() {
        assertThat(app.get("/shop/reports/2024", HTML, Users.as("ann")).status())
                .isEqualTo(403);
        assertThat(app.get("/shop/reports/2024", HTML, Users.as("admin")).body())
                .contains("Shop");
        assertThat(app.get("/shop/office/a", HTML, Users.as("ann")).status()).isEqualTo(403);
        assertThat(app.get("/shop/office/a", HTML, Users.as("admin")).body()).contains("Back office");
    }

    @Test
    void theAccessReportHasItsRowAndDoesNotCallItsScriptsClosed() {
        assertThat(audienceOf("/**", "spa /index.html")).isEqualTo(Endpoint.Audience.ANYONE);
        assertThat(audienceOf("/office/**", "spa /admin/index.html")).isEqualTo(Endpoint.Audience.RESTRICTED);

        assertThat(audienceOf("/**", "static files")).isEqualTo(Endpoint.Audience.ANYONE);
        assertThat(audienceOf("/uploads/**", "static files")).isEqualTo(Endpoint.Audience.SIGNED_IN);
    }

    private static Endpoint.Audience audienceOf(String path, String handler) {
        return app.router().getEndpoints().stream()
                .filter(row -> row.getPath().equals(path) && row.getHandler().equals(handler))
                .findFirst()
                .orElseThrow()
                .getAudience();
    }

    static class Site implements WebMvcConfigurer {

        @Bean
        SecurityFilterChain security(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers("/actuator/**")
                            .hasRole("ADMIN")
                            .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.misses())
                            .permitAll()
                            .requestMatchers("/reports/**")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .authenticated())
                    .cors(Customizer.withDefaults())
                    .formLogin(Customizer.withDefaults())
                    .httpBasic(Customizer.withDefaults())
                    .addFilterAfter(
                            answering(PathPatternRequestMatcher.withDefaults().matcher("/in-chain")::matches),
                            AuthorizationFilter.class)
                    .build();
        }

        @Bean
        Filter answersByPath() {
            return answering(request -> request.getRequestURI().matches(".*/(by-uri|settings.js)")
                    || request.getServletPath().equals("/by-servlet-path"));
        }

        @Bean
        FilterRegistrationBean<Filter> answersWhereItIsMapped() {
            FilterRegistrationBean<Filter> filter = new FilterRegistrationBean<>(answering(request -> true));
            filter.addUrlPatterns("/mapped/*");
            return filter;
        }

        @Bean
        Filter addsAHeader() {
            return (request, response, chain) -> {
                ((HttpServletResponse) response).setHeader("Content-Security-Policy", "default-src 'self'");
                chain.doFilter(request, response);
            };
        }

        @Bean
        ServletRegistrationBean<HttpServlet> console() {
            return new ServletRegistrationBean<>(new Console(), "/console/*");
        }

        @Override
        public void addResourceHandlers(ResourceHandlerRegistry registry) {
            registry.addResourceHandler("/uploads/**").addResourceLocations("classpath:/spa/uploads/");
        }

        private static Filter answering(Predicate<HttpServletRequest> own) {
            return (request, response, chain) -> {
                if (own.test((HttpServletRequest) request)) {
                    response.getWriter().write("Secret");
                } else {
                    chain.doFilter(request, response);
                }
            };
        }
    }

    static class Console extends HttpServlet {

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().write("Secret");
        }
    }
}
