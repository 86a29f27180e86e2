package dev.beacon.inspect.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.access.base.InheritedPages;
import dev.beacon.testing.TestApp;
import jakarta.servlet.http.HttpServletRequest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.expression.DefaultHttpSecurityExpressionHandler;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.annotation.RequestScope;

/** Set-ups that change what a rule means, or whether an annotation runs. No route is declared. */
class MeaningsTests {

    @RestController
    static class Pages extends InheritedPages {

        @GetMapping({"/admin", "/guests/admin", "/expression"})
        String admin() {
            return "admin";
        }

        @PreAuthorize("hasRole('READER')")
        @GetMapping("/read")
        String read() {
            return "read";
        }

        @PreAuthorize("hasRole('WRITER')")
        @GetMapping("/write")
        String write() {
            return "write";
        }
    }

    @RestController
    @RequestScope
    static class PerRequest {

        @PreAuthorize("hasRole('ADMIN')")
        @GetMapping("/scoped")
        String show() {
            return "scoped";
        }
    }

    static class GuestFilter extends AnonymousAuthenticationFilter {

        GuestFilter() {
            super("key");
        }

        @Override
        protected Authentication createAuthentication(HttpServletRequest request) {
            return new AnonymousAuthenticationToken("key", "guest", AuthorityUtils.createAuthorityList("ROLE_ADMIN"));
        }
    }

    @EnableMethodSecurity
    static class Rules {

        @Bean
        @SuppressWarnings("deprecation") // As applications for Spring Security 6 write it.
        static MethodSecurityExpressionHandler methodExpressions() {
            var handler = new DefaultMethodSecurityExpressionHandler();
            handler.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy("ROLE_ANONYMOUS > ROLE_READER"));
            return handler;
        }

        @Bean
        @Order(1)
        SecurityFilterChain guests(HttpSecurity http) {
            return http.securityMatcher("/guests/**")
                    .anonymous(anonymous -> anonymous.authenticationFilter(new GuestFilter()))
                    .authorizeHttpRequests(requests -> requests.anyRequest().hasRole("ADMIN"))
                    .build();
        }

        @Bean
        @Order(2)
        @SuppressWarnings("deprecation") // As applications for Spring Security 6 write it.
        SecurityFilterChain site(HttpSecurity http) {
            var handler = new DefaultHttpSecurityExpressionHandler();
            handler.setRoleHierarchy(RoleHierarchyImpl.fromHierarchy("ROLE_ANONYMOUS > ROLE_ADMIN"));
            var expression = new WebExpressionAuthorizationManager("hasRole('ADMIN')");
            expression.setExpressionHandler(handler);
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/admin")
                            .hasRole("ADMIN")
                            .requestMatchers("/expression")
                            .access(expression)
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.with(Rules.class, Pages.class, PerRequest.class)
                .security()
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /admin        | 403 | RESTRICTED chain: hasRole('ADMIN')
            /guests/admin | 200 | UNKNOWN anonymous: GuestFilter decides what a stranger may do; chain: hasRole('ADMIN')
            /expression   | 200 | ANYONE chain: hasRole('ADMIN')
            /read         | 200 | ANYONE chain: permitAll; @PreAuthorize: hasRole('READER')
            /write        | 403 | RESTRICTED chain: permitAll; @PreAuthorize: hasRole('WRITER')
            /inherited    | 200 | ANYONE chain: permitAll
            /scoped       | 403 | RESTRICTED chain: permitAll; @PreAuthorize: hasRole('ADMIN')
            """)
    void agreesWithWhatAStrangerGets(String path, int status, String audience) {
        assertThat(app.get(path).status()).isEqualTo(status);
        assertThat(Reports.audiences(app)).containsEntry("GET " + path, audience);
    }

    @Test
    void namesOnlyTheAnnotationThatDoesNothing() {
        assertThat(Reports.of(app).findings())
                .filteredOn(finding -> finding.contains("does nothing"))
                .containsExactly(
                        "@PreAuthorize on Pages::inherited does nothing: a proxy cannot guard a package-private method that is inherited from another package.");
    }

    @Test
    void listsWhatChangesTheMeaningOfARule() {
        assertThat(Reports.of(app).meanings())
                .containsExactly(
                        "filter: GuestFilter",
                        "role hierarchy of a URL rule: ROLE_ANONYMOUS > ROLE_ADMIN",
                        "role hierarchy of method security: ROLE_ANONYMOUS > ROLE_READER");
    }

    static class OwnHandler extends DefaultMethodSecurityExpressionHandler {}

    @EnableMethodSecurity
    static class Groups {

        @Bean
        static MethodSecurityExpressionHandler methodExpressions() {
            return new OwnHandler();
        }

        @Bean
        static GrantedAuthorityDefaults prefix() {
            return new GrantedAuthorityDefaults("GROUP_");
        }

        @Bean
        static RoleHierarchy hierarchy() {
            return RoleHierarchyImpl.fromHierarchy("GROUP_OWNER > GROUP_ADMIN > GROUP_USER");
        }

        @Bean
        SecurityFilterChain site(HttpSecurity http) {
            return http.anonymous(anonymous -> anonymous.authorities("GROUP_GUEST"))
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/admin")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    @Test
    void listsTheBeansForRolesAndVouchesForNoHandlerOfTheApplication() {
        try (TestApp groups = TestApp.with(Groups.class, Pages.class).security().start()) {
            assertThat(Reports.of(groups).meanings())
                    .containsExactly(
                            "anonymous authorities: GROUP_GUEST",
                            "expression handler of method security: OwnHandler",
                            "role hierarchy of method security: none",
                            "role hierarchy: GROUP_ADMIN > GROUP_USER",
                            "role hierarchy: GROUP_OWNER > GROUP_ADMIN, GROUP_USER",
                            "role prefix: 'GROUP_'");
            assertThat(Reports.audiences(groups))
                    .containsEntry(
                            "GET /write",
                            "UNKNOWN chain: permitAll; @PreAuthorize: hasRole('WRITER'), as OwnHandler reads it");
        }
    }
}
