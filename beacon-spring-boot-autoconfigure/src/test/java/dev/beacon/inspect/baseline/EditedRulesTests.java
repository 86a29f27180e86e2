package dev.beacon.inspect.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.security.Users;
import dev.beacon.testing.TestApp;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AllRequiredFactorsAuthorizationManager;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.IpAddressAuthorizationManager;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.IpAddressMatcher;
import org.springframework.security.web.util.matcher.RequestHeaderRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatchers;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** One application before and after small edits, most of which let a caller in and leave the audience as it was. */
class EditedRulesTests {

    @EnableMethodSecurity
    static class Rules {

        private final boolean edited;

        Rules(Environment environment) {
            this.edited = environment.getRequiredProperty("edited", Boolean.class);
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            String office = edited ? "127.0.0.0/8" : "10.0.0.0/8";
            var factors = AllRequiredFactorsAuthorizationManager.<RequestAuthorizationContext>builder()
                    .requireFactor(factor -> factor.passwordAuthority());
            if (!edited) {
                factors.requireFactor(factor -> factor.ottAuthority());
            }
            return http.httpBasic(Customizer.withDefaults())
                    .authorizeHttpRequests(requests -> {
                        if (!edited) {
                            requests.requestMatchers("/files/public/drafts/**").authenticated();
                        }
                        requests.requestMatchers("/files/public/**", "/shelf/open/a", "/keyed")
                                .permitAll();
                        for (String path : inOrder("/shelf/*/secret", "/shelf/free/*")) {
                            var urls = requests.requestMatchers(path);
                            var unused = path.endsWith("secret") ? urls.denyAll() : urls.permitAll();
                        }
                        inOrder("/docs/a/**", "/docs/b/**")
                                .forEach(path -> requests.requestMatchers(path).permitAll());
                        inOrder("C", "D")
                                .forEach(role -> requests.requestMatchers("/docs/" + role)
                                        .hasRole(role));
                        requests.requestMatchers("/office")
                                .access(IpAddressAuthorizationManager.hasIpAddress(office))
                                .requestMatchers("/vault")
                                .access(factors.build())
                                .requestMatchers(below("/metrics", new IpAddressMatcher(office)))
                                .permitAll()
                                .requestMatchers(below(
                                        "/hook", new RequestHeaderRequestMatcher("X-Key", edited ? null : "sesame")))
                                .permitAll()
                                .requestMatchers(BeaconSecurity.named("shop.*"))
                                .hasRole("CLERK")
                                .anyRequest()
                                .authenticated();
                    })
                    .build();
        }

        private List<String> inOrder(String one, String other) {
            return edited ? List.of(other, one) : List.of(one, other);
        }

        private static RequestMatcher below(String path, RequestMatcher matcher) {
            return RequestMatchers.allOf(PathPatternRequestMatcher.pathPattern(path), matcher);
        }

        @Bean
        FilterRegistrationBean<KeyFilter> keys() {
            var registration = new FilterRegistrationBean<>(new KeyFilter());
            registration.addUrlPatterns(edited ? "/keyed/old" : "/keyed/*");
            return registration;
        }

        @Bean
        static RoleHierarchy roles() {
            return RoleHierarchyImpl.fromHierarchy("ROLE_USER > ROLE_READER");
        }

        /** Unlike Spring Security's own handler, it does not know the hierarchy. */
        @Bean
        @ConditionalOnProperty(name = "edited", havingValue = "false")
        static MethodSecurityExpressionHandler expressions() {
            return new DefaultMethodSecurityExpressionHandler();
        }
    }

    static class KeyFilter implements Filter {
        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            if (request.getParameter("key") == null) {
                ((HttpServletResponse) response).setStatus(403);
            } else {
                chain.doFilter(request, response);
            }
        }
    }

    @RestController
    static class Pages {
        @GetMapping({"/files/**", "/shelf/*/*", "/docs/**", "/office", "/vault", "/metrics", "/hook", "/keyed"})
        String page() {
            return "";
        }

        @GetMapping("/read")
        @PreAuthorize("hasRole('READER')")
        String read() {
            return "";
        }
    }

    @RestController
    static class GuardedDiary {
        @GetMapping("/diary")
        @PostAuthorize("returnObject == authentication.name")
        String owner() {
            return "ann";
        }
    }

    @RestController
    static class Diary {
        @GetMapping("/diary")
        String owner() {
            return "ann";
        }
    }

    private static TestApp before;
    private static TestApp after;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        before = start(GuardedDiary.class, "edited=false", "staff.role=ADMIN");
        after = start(Diary.class, "edited=true", "staff.role=USER");
    }

    private static TestApp start(Class<?> diary, String... properties) {
        return TestApp.with(Rules.class, Users.class, Pages.class, diary)
                .security()
                .properties(properties)
                .routes(router -> {
                    router.get("/staff", request -> "").withAuth("hasRole('${staff.role}')");
                    router.group("/shop", shop -> {
                        shop.get("/till", request -> "").withName("shop.till");
                        shop.otherwise(request -> "");
                    });
                })
                .start();
    }

    @AfterAll
    static void stop() {
        before.close();
        after.close();
    }

    /** {@code subject} is the path of the row, or a word of the meaning, that must show the edit. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /files/public/drafts/a | stranger | /files/**
            /shelf/free/secret     | stranger | /shelf/*/*
            /office                | stranger | /office
            /metrics               | stranger | /metrics
            /hook                  | stranger | /hook
            /vault                 | user     | /vault
            /diary                 | user     | /diary
            /keyed                 | stranger | KeyFilter
            /read                  | user     | method security
            /staff                 | user     | staff.role
            """)
    void noticesAnEditThatLetsACallerIn(String url, String caller, String subject) throws IOException {
        String[] headers = {caller.equals("user") ? Users.as(caller) : Users.ANONYMOUS, "X-Key: wrong"};

        assertThat(before.get(url, headers).status()).isIn(302, 401, 403);
        assertThat(after.get(url, headers).status()).isEqualTo(200);
        assertThat(changesOf(subject).mayLetMoreIn()).isTrue();
    }

    @Test
    void reorderingRulesThatShareNoUrlChangesNothing() throws IOException {
        assertThat(report(before, "/docs/**").endpoints()).hasSize(1);
        assertThat(changesOf("/docs/**").markdown()).isEqualTo("Access is as in the baseline.\n");
    }

    @Test
    void namesTheRulesInTheOrderThatMatters() {
        assertThat(rulesOf("/files/**"))
                .containsExactly(
                        "chain: authenticated for /files/public/drafts/**; permitAll for /files/public/**, else authenticated");
    }

    @Test
    void namesAddressesAndFactorsButNotTheValueOfAHeader() {
        assertThat(rulesOf("/office")).containsExactly("chain: hasIpAddress('10.0.0.0/8')");
        assertThat(rulesOf("/vault")).containsExactly("chain: factors(FACTOR_OTT, FACTOR_PASSWORD)");
        assertThat(rulesOf("/hook"))
                .containsExactly("chain: permitAll for /hook and header X-Key=***, else authenticated");
    }

    @Test
    void aFallbackNamesNoRuleForRoutesThatOpensNothing() {
        assertThat(rulesOf("/shop/**")).containsExactly("chain: authenticated");
    }

    private static List<String> rulesOf(String path) {
        return report(before, path).endpoints().get(0).getRules();
    }

    private AccessChanges changesOf(String subject) throws IOException {
        Path file = Files.writeString(
                folder.resolve("access.baseline"), AccessChanges.baselineOf(report(before, subject), List.of()));
        return new AccessChanges(file, report(after, subject), List.of());
    }

    /** Only the part of the report that is about the subject, so that no edit stands in for another. */
    private static AccessReport report(TestApp app, String subject) {
        AccessReport whole = app.context().getBean(AccessReports.class).current();
        return new AccessReport(
                whole.endpoints().stream()
                        .filter(endpoint -> endpoint.getPath().equals(subject))
                        .toList(),
                List.of(),
                whole.meanings().stream().filter(line -> line.contains(subject)).toList(),
                List.of());
    }
}
