package dev.beacon.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Routes;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.security.BeaconSecurity;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.test.context.assertj.AssertableWebApplicationContext;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** No setting takes a guard away in silence: neither a list that replaces another, nor switching Beacon off. */
class UnservedGuardsTests {

    @RestController
    public static class Ledger {
        @GetMapping("/ledger")
        public String all() {
            return "secret";
        }
    }

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    WebMvcAutoConfiguration.class,
                    BeaconAutoConfiguration.class,
                    BeaconDisabledAutoConfiguration.class))
            .withBean("ledger", Ledger.class);

    /** The last column is what is lost, or empty where the application starts. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            routes: [{mount: ledger, auth: true}]                       | routes: [{get: /a, view: a}]                    | the check 'isAuthenticated()' from the mount of 'ledger'
            routes: [{mount: ledger, auth: true}]                       | routes: []                                      | from the mount of 'ledger'
            routes: [{mount: ledger, middleware: "role:A"}]             | routes: [{mount: ledger, auth: true}]           | hasRole('A')
            routes: [{mount: ledger, action: {all: {auth: true}}}]      | routes: [{mount: ledger}]                       | from the mount of 'ledger'
            routes: [{mount: ledger, auth: "${not.set}"}]               | routes: []                                      | from the mount of 'ledger'
            routes: [{auth: true, routes: [{mount-package: app}]}]      | routes: []                                      | from the mount of 'app'
            routes: [{mount: ledger, middleware: staff}]                | routes: []                                      | hasRole('STAFF')
            routes: [{group: /admin, routes: [{mount: ledger}]}]        | routes: []                                      | any URL rule for '/admin'
            routes: [{when: /a/**, middleware: auth}]                   | routes: [{get: /a/b, view: a}]                  | from the 'when' for /a/**
            routes: [{get: /a, view: a, auth: true}]                    | routes: [{get: /a, view: b}]                    | from GET /a
            routes: [{get: /a, view: a, auth: true}]                    | routes: [{get: /b, view: a}]                    | from GET /a
            globals: {middleware: [auth, log]}                          | globals: {middleware: [log]}                    | from every route
            middleware: {in: [auth]}, globals: {middleware: in}         | middleware: {in: [log]}                         | from every route
            routes: [{mount: ledger, auth: true}]                       | routes: [{mount: ledger, middleware: auth}]     |
            routes: [{mount: ledger, auth: true}]                       | routes: [{mount: ledger, middleware: "role:A"}] |
            routes: [{mount: ledger, auth: true}]                       | routes: [{mount: ledger, without-auth: true}]   |
            routes: [{mount: ledger, auth: true, profile: dev}]         | routes: []                                      |
            routes: [{mount: ledger, middleware: log}]                  | routes: []                                      |
            routes: [{get: /dev, to: "NoSuchClass::show", auth: true}]  | routes: [{get: /a, view: a}]                    |
            """)
    void aListReplacesAnother(String base, String profile, String lost) throws IOException {
        withSettings(base, profile)
                .withBean(Routes.class, () -> router -> router.middleware("staff", "role:STAFF"))
                .run(context -> assertLoses(context, lost));
    }

    @Test
    void aListOfFilesReplacesAnother(@TempDir Path folder) throws IOException {
        Path file = Fixtures.write(folder.resolve("guards.yml"), "routes:\n  - {mount: ledger, auth: true}");

        withSettings("files: ['file:" + file + "']", "files: ['optional:classpath:none.yml']")
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContainingAll("guards.yml:2: The settings at ", "so repeat the guard there"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            routes: [{mount: ledger, auth: true}]                         | the check 'isAuthenticated()' of the mount of 'ledger'
            routes: [{mount: ledger, action: {all: {auth: true}}}]        | the check 'isAuthenticated()'
            routes: [{mount-package: app}], globals: {auth: true}         | of the mount of 'app'
            routes: [{mount: ledger}, {when: /ledger, middleware: auth}]  | of the 'when' for /ledger
            routes: [{mount: ledger, middleware: apiKey}]                 | the middleware 'apiKey'
            routes: [{group: /admin, routes: [{mount: ledger}]}]          | any URL rule for '/admin'
            routes: [{mount: ledger, attributes: {staff: true}}]          | any rule for the name or attributes
            routes: [{mount: ledger, secure: true}]                       | its limit to HTTPS
            routes: [{mount: ledger, middleware: log}]                    |
            routes: [{mount: ledger}, {get: /a, view: a, auth: true}]     |
            routes: [{get: /a, view: a}, {when: /a, middleware: auth}]    |
            """)
    void beaconIsOff(String settings, String lost) throws IOException {
        withSettings(settings, "enabled: false").run(context -> assertLoses(context, lost));
    }

    @Test
    void beaconIsOffBesideAGuardedMountInJava() {
        runner.withPropertyValues("beacon.enabled=false")
                .withBean(
                        Routes.class, () -> router -> router.mount(Ledger.class).withAuth(request -> false))
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasMessageContainingAll(
                                "UnservedGuardsTests.java:", "Beacon is off", "Remove beacon.enabled=false."));
    }

    @Test
    void beaconIsOffBesideAUrlRuleForItsRoutes() {
        assertThat(switchedOffWith(RoutesNeedALogin.class).failure())
                .hasMessageContaining("without the URL rule authenticated of a BeaconSecurity matcher");

        try (TestApp app = switchedOffWith(RoutesArePermitted.class).start()) {
            assertThat(app.get("/ledger").status()).isEqualTo(403);
        }
    }

    private static TestApp.Builder switchedOffWith(Class<?> chain) {
        return TestApp.with(Ledger.class, chain)
                .security()
                .properties("beacon.enabled=false")
                .routes(router -> router.mount(Ledger.class));
    }

    @AutoConfigurationPackage
    static class RoutesNeedALogin {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(BeaconSecurity.anyRoute())
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .build();
        }
    }

    @AutoConfigurationPackage
    static class RoutesArePermitted {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers(BeaconSecurity.anyRoute())
                            .permitAll()
                            .anyRequest()
                            .authenticated())
                    .build();
        }
    }

    private static void assertLoses(AssertableWebApplicationContext context, String lost) {
        if (lost == null) {
            assertThat(context).hasNotFailed();
        } else {
            assertThat(context).getFailure().hasMessageContaining(lost);
        }
    }

    private WebApplicationContextRunner withSettings(String base, String profile) throws IOException {
        PropertySource<?> lower = source("base", base);
        PropertySource<?> higher = source("profile", profile);
        return runner.withInitializer(context -> {
            context.getEnvironment().getPropertySources().addLast(higher);
            context.getEnvironment().getPropertySources().addLast(lower);
        });
    }

    private static PropertySource<?> source(String name, String settings) throws IOException {
        byte[] yaml = ("beacon: {" + settings + "}").getBytes(StandardCharsets.UTF_8);
        return new YamlPropertySourceLoader()
                .load(name, new ByteArrayResource(yaml))
                .get(0);
    }
}
