package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Endpoint;
import dev.beacon.Routes;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.testing.TestApp;
import jakarta.servlet.DispatcherType;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.security.autoconfigure.actuate.web.servlet.EndpointRequest;
import org.springframework.boot.security.autoconfigure.web.servlet.PathRequest;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpMethod;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.IpAddressAuthorizationManager;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.NegatedRequestMatcher;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatchers;

/** What filter chains make of an endpoint's audience. */
class UrlRulesTests {

    static class PartnerManager implements AuthorizationManager<RequestAuthorizationContext> {

        @Override
        public AuthorizationResult authorize(
                Supplier<? extends Authentication> caller, RequestAuthorizationContext request) {
            throw new AssertionError("The report asked a manager");
        }
    }

    static class Chains {

        @Bean
        WebSecurityCustomizer ignored() {
            return web -> web.ignoring().requestMatchers("/site/ignored");
        }

        @Bean
        @Order(1)
        SecurityFilterChain api(HttpSecurity http) {
            return http.securityMatcher("/api/**")
                    .authorizeHttpRequests(
                            requests -> requests.requestMatchers("/api/status").hasAuthority("SCOPE_read"))
                    .build();
        }

        @Bean
        @Order(2)
        SecurityFilterChain site(HttpSecurity http) {
            return http.securityMatcher(new NegatedRequestMatcher(PathPatternRequestMatcher.pathPattern("/outside")))
                    .anonymous(anonymous -> anonymous.authorities("ROLE_GUEST"))
                    .authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers(BeaconSecurity.publicRoutes())
                            .permitAll()
                            .requestMatchers(EndpointRequest.to("health"))
                            .permitAll()
                            .requestMatchers(EndpointRequest.toAnyEndpoint())
                            .hasRole("OPS")
                            .requestMatchers("/files/public/**", "/users/new", "/orders/latest")
                            .permitAll()
                            .requestMatchers("/admin/**")
                            .hasAnyRole("ADMIN", "OWNER")
                            .requestMatchers("/admin/help")
                            .permitAll()
                            .requestMatchers("/api/open")
                            .permitAll()
                            .requestMatchers(HttpMethod.GET, "/reports")
                            .hasRole("ADMIN")
                            .requestMatchers("/partners/**")
                            .access(new PartnerManager())
                            .requestMatchers("/both")
                            .access(AuthorizationManagers.allOf(
                                    new PartnerManager(), AuthenticatedAuthorizationManager.authenticated()))
                            .requestMatchers("/either")
                            .access(AuthorizationManagers.anyOf(
                                    new PartnerManager(), AuthorityAuthorizationManager.hasRole("ADMIN")))
                            .requestMatchers("/not")
                            .not()
                            .hasRole("BANNED")
                            .requestMatchers("/guests")
                            .hasRole("GUEST")
                            .requestMatchers("/office")
                            .access(IpAddressAuthorizationManager.hasIpAddress("127.0.0.1"))
                            .requestMatchers("/expression")
                            .access(new WebExpressionAuthorizationManager("isAuthenticated() and !hasRole('BANNED')"))
                            .requestMatchers("/closed")
                            .denyAll()
                            .requestMatchers(RegexRequestMatcher.regexMatcher("/legacy/.*"))
                            .hasRole("ADMIN")
                            .requestMatchers(RegexRequestMatcher.regexMatcher("/exact"))
                            .hasRole("ADMIN")
                            .requestMatchers(
                                    RequestMatchers.allOf(PathPatternRequestMatcher.pathPattern("/hooks"), request -> {
                                        throw new AssertionError("The report asked a matcher");
                                    }))
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .build();
        }
    }

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Chains.class)
                .security()
                .actuator()
                .routes(router -> {
                    Stream.of(
                                    "/site/ignored /api/status /api/other /outside /files/*path /users/new /users/:name /orders/{id:int} /admin/help /reports /partners/** /both /either /not /guests /office /expression /closed /legacy/:page /exact /hooks /:area/list"
                                            .split(" "))
                            .forEach(path -> router.get(path, request -> ""));
                    router.get("/public", request -> "").withoutAuth();
                    router.get("/watched", request -> "").withoutAuth().when("/watched", "role:ADMIN");
                })
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /site/ignored     | ANYONE chain: ignored
            /outside          | ANYONE chain: no filter chain
            /api/status       | RESTRICTED chain: hasAuthority('SCOPE_read')
            /api/other        | NOBODY chain: no rule, so denyAll
            /public           | ANYONE chain: permitAll
            /watched          | RESTRICTED chain: authenticated; when: hasRole('ADMIN')
            /actuator/health  | ANYONE chain: permitAll
            /actuator         | SIGNED_IN chain (GET): hasRole('OPS'); chain (HEAD): authenticated
            /files/*path      | ANYONE chain: permitAll for /files/public/**, else authenticated
            /users/new        | ANYONE chain: permitAll
            /users/:name      | SIGNED_IN chain: authenticated
            /orders/{id:int}  | SIGNED_IN chain: authenticated
            /admin/help       | RESTRICTED chain: hasAnyRole('ADMIN', 'OWNER')
            /reports          | SIGNED_IN chain (GET): hasRole('ADMIN'); chain (HEAD): authenticated
            /partners/**      | UNKNOWN chain: PartnerManager
            /both             | RESTRICTED chain: PartnerManager and authenticated
            /either           | UNKNOWN chain: PartnerManager or hasRole('ADMIN')
            /not              | ANYONE chain: not hasRole('BANNED')
            /guests           | ANYONE chain: hasRole('GUEST')
            /office           | ANYONE chain: hasIpAddress('127.0.0.1')
            /expression       | SIGNED_IN chain: isAuthenticated() and !hasRole('BANNED')
            /closed           | NOBODY chain: denyAll
            /legacy/:page     | RESTRICTED chain: hasRole('ADMIN')
            /exact            | SIGNED_IN chain: hasRole('ADMIN') for regex /exact, else authenticated
            /hooks            | UNKNOWN chain: permitAll for /hooks and lambda in UrlRulesTests, else authenticated
            """)
    void readsTheRules(String path, String audience) {
        assertThat(Reports.audiences(app).get("GET " + path)).isEqualTo(audience);
    }

    @Test
    void namesTheRulesThatEarlierOnesHide() {
        assertThat(Reports.of(app).findings())
                .containsExactly(
                        "The URL rule permitAll for /admin/help never applies: the earlier rule for /admin/** takes its requests.",
                        "The URL rule permitAll for /api/open never applies: the earlier rule for /api/** takes its requests.");
    }

    static class Login {

        @Bean
        SecurityFilterChain chain(HttpSecurity http, Environment environment) {
            return http.authorizeHttpRequests(
                            requests -> requests.requestMatchers(environment.getProperty("open", String[].class))
                                    .permitAll()
                                    .anyRequest()
                                    .authenticated())
                    .build();
        }
    }

    @Test
    void opensStaticFilesOnlyWhereNothingElseServesTheOpenUrls() {
        Routes routes = router -> router.get("/login", request -> "").get("/files/*path", request -> "");
        try (TestApp shadowed = TestApp.with(Login.class)
                        .security()
                        .routes(routes)
                        .properties("open=/login,/error,/files/public/**")
                        .start();
                TestApp styled = TestApp.with(Login.class)
                        .security()
                        .routes(routes)
                        .properties("open=/login,/css/**")
                        .start()) {
            assertThat(Reports.audiences(shadowed)).containsEntry("GET /**", "SIGNED_IN chain: authenticated");
            assertThat(Reports.audiences(styled))
                    .containsEntry("GET /**", "SIGNED_IN chain: authenticated")
                    .containsEntry("GET /css/**", "ANYONE chain: permitAll");
        }
    }

    static class BelowServlet {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(
                                    PathPatternRequestMatcher.pathPattern("/app/a"),
                                    PathPatternRequestMatcher.pathPattern("/b"))
                            .denyAll()
                            .requestMatchers(PathRequest.toStaticResources().atCommonLocations())
                            .hasRole("USER")
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    @Test
    void readsRulesFromBeforeTheServletPath() {
        try (TestApp below = TestApp.with(BelowServlet.class)
                .security()
                .properties("spring.mvc.servlet.path=/app")
                .routes(router -> router.get("/a", request -> "").get("/b", request -> ""))
                .start()) {
            assertThat(Reports.audiences(below))
                    .containsEntry("GET /a", "NOBODY chain: denyAll")
                    .containsEntry("GET /b", "ANYONE chain: permitAll")
                    .containsEntry("GET /webjars/**", "RESTRICTED chain: hasRole('USER')");
            assertThat(below.get("/app/b").status()).isEqualTo(200);
        }
    }

    @Test
    void doesNotCountAFilterThatRequestsDoNotPass() {
        try (TestApp unfiltered = TestApp.with()
                .security()
                .properties("spring.security.filter.dispatcher-types=error")
                .routes(router -> router.get("/a", request -> ""))
                .start()) {
            assertThat(unfiltered.get("/a").status()).isEqualTo(200);
            assertThat(unfiltered.router().getEndpoints())
                    .allMatch(endpoint -> endpoint.getAudience() == Endpoint.Audience.UNKNOWN);
        }
    }
}
