package dev.beacon.inspect;

import static dev.beacon.test.BeaconAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.beacon.Router;
import dev.beacon.inspect.access.AccessReport;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.baseline.AccessChanges;
import dev.beacon.table.LiveTable;
import dev.beacon.test.TestRouter;
import dev.beacon.testing.TestApp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The application of {@code docs/access.md}, which declares no route. */
class AccessDocsTests {

    @RestController
    static class Orders {

        @Secured("ROLE_CLERK")
        @GetMapping("/orders/{id}")
        void show() {}

        @PreAuthorize("hasRole('ADMIN')")
        @DeleteMapping("/orders/{id}")
        void cancel() {}
    }

    @RestController
    static class Files {

        @GetMapping("/files/{*path}")
        void read() {}
    }

    @RestController
    static class Partners {

        @GetMapping("/partners/**")
        void any() {}
    }

    static class PartnerManager implements AuthorizationManager<RequestAuthorizationContext> {

        @Override
        public AuthorizationResult authorize(
                Supplier<? extends Authentication> caller, RequestAuthorizationContext request) {
            return new AuthorizationDecision(request.getRequest().getHeader("X-Partner") != null);
        }
    }

    @EnableMethodSecurity
    static class Shop implements WebMvcConfigurer {

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addViewController("/login").setViewName("login");
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/login", "/files/public/**")
                            .permitAll()
                            .requestMatchers("/partners/**")
                            .access(new PartnerManager())
                            .requestMatchers("/partners/old")
                            .denyAll()
                            .anyRequest()
                            .authenticated())
                    .build();
        }
    }

    private static TestApp app;
    private static Router router;

    @BeforeAll
    static void start() {
        app = TestApp.with(Shop.class, Orders.class, Files.class, Partners.class)
                .security()
                .start();
        router = app.router();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void printsTheReportThatTheManualShows() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int exitCode = PrintAndExit.print(
                "access",
                router,
                app.context().getBean(LiveTable.class).current(),
                app.context(),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                System.err);
        assertThat(exitCode).isZero();
        assertThat(java.nio.file.Files.readString(Path.of("../docs/access.md")))
                .contains("--beacon.print=access\n" + out.toString(StandardCharsets.UTF_8) + "```");
        String excerpt = java.nio.file.Files.readString(Path.of("../README.md"))
                .replaceFirst("(?s).*?--beacon.print=access\n(.*?)```.*", "$1");
        assertThat(out.toString(StandardCharsets.UTF_8).lines())
                .containsSubsequence(excerpt.lines().toList());
    }

    @Test
    void comparesWithABaselineAsTheManualShows(@TempDir Path folder) throws IOException {
        String manual = java.nio.file.Files.readString(Path.of("../docs/access.md"));
        AccessReport report = app.context().getBean(AccessReports.class).current();
        String text = AccessChanges.baselineOf(report, List.of());
        Path baseline = java.nio.file.Files.writeString(folder.resolve("access.baseline"), text);

        assertThat(router).matchesBaseline(baseline);
        assertThat(text.lines())
                .containsSubsequence(manual.replaceFirst("(?s).*```\n(Beacon access.*?)```.*", "$1")
                        .lines()
                        .toList());

        java.nio.file.Files.writeString(baseline, text.replaceFirst("restricted .*", "nobody | chain: denyAll"));
        assertThat(manual)
                .contains("--beacon.print=changes\n" + new AccessChanges(baseline, report, List.of()).markdown());
    }

    @Test
    void holdsTheOpenEndpoints() {
        assertThat(router).isOpenOnlyAt("GET /login", "GET /files/{*path}", "GET /partners/**");
    }

    @Test
    void failsForAnOpenEndpointThatIsNotListedAndAnEntryThatIsNotOpen() {
        assertThatThrownBy(
                        () -> assertThat(router).isOpenOnlyAt("GET /logon", "get /files/{*path}", "GET /orders/{id}"))
                .hasMessage("""
                Expected other endpoints to be open.

                These are open too:
                  GET /login (view login) is ANYONE: chain: permitAll
                  GET /partners/** (Partners::any) is UNKNOWN: chain: PartnerManager

                These are not open:
                  GET /logon is no endpoint. Did you mean 'GET /login'?
                  GET /orders/{id} (Orders::show) is SIGNED_IN: chain: authenticated""");
    }

    @Test
    void needsEveryMethodOfAnOpenEndpoint() {
        Router contact = TestRouter.of(routes -> routes.match(List.of("GET", "POST"), "/contact", "Contact::form")
                .any("/ping", "Ping::answer")
                .get("/admin", "Admin::home")
                .withAuth("hasRole('ADMIN')"));
        assertThat(contact)
                .isOpenOnlyAt("GET|POST /contact", "ANY /ping")
                .isOpenOnlyAt("POST /contact", "GET /contact", "/ping");
        assertThatThrownBy(() -> assertThat(contact).isOpenOnlyAt("GET /contact", "ANY /ping"))
                .hasMessageContaining("GET|POST /contact (Contact::form) is ANYONE: no rule");
    }
}
