package dev.beacon.declare.yaml.source;

import static dev.beacon.declare.yaml.Fixtures.environment;
import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static dev.beacon.declare.yaml.Fixtures.paths;
import static dev.beacon.declare.yaml.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import dev.beacon.testing.TestApp;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.support.SystemEnvironmentPropertySourceEnvironmentPostProcessor;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.CompositePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.support.ResourcePropertySource;

/** Wherever Spring finds a guard among the properties, it holds or the start fails. */
@ExtendWith(OutputCaptureExtension.class)
class SettingsAreReadTests {

    private final ConfigurableEnvironment environment =
            environment("beacon.routes[0].get", "/a", "beacon.routes[0].view", "a");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"MYAPP_BEACON_GLOBALS_AUTH", "BEACON_GLOBALS_AUTH", "beacon.globals.auth"})
    void readsVariablesUnderAnEnvironmentPrefix(String name) {
        addPrefixedVariables(Map.of(name, "true"));

        assertGuarded(load(environment));
    }

    @Test
    void prefersThePrefixedVariableAndNamesIt() {
        addPrefixedVariables(Map.of("MYAPP_BEACON_GLOBALS_SECURE", "maybe", "BEACON_GLOBALS_SECURE", "true"));

        assertThat(mistakes(() -> load(environment)))
                .singleElement()
                .asString()
                .startsWith("environment variable MYAPP_BEACON_GLOBALS_SECURE: 'secure' cannot be 'maybe'.");
    }

    @ParameterizedTest
    @CsvSource({
        "systemEnvironment, beacon_globals_auth",
        "systemEnvironment, beacon.globals.auth",
        "dotenv, BEACON_GLOBALS_AUTH",
        "dotenv, beacon.globals.auth"
    })
    void readsVariablesInAnySpellingAndSource(String source, String name) {
        add(new SystemEnvironmentPropertySource(source, Map.of(name, "true")));

        assertGuarded(load(environment));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Beacon.Globals.AUTH", "beacon[globals].auth"})
    void readsRelaxedNames(String name) {
        add(new MapPropertySource("map", Map.of(name, true)));

        assertGuarded(load(environment));
    }

    @Test
    void readsSourcesWithinSources() {
        CompositePropertySource composite = new CompositePropertySource("composite");
        composite.addPropertySource(new PropertySource<>("nested", environment("beacon.globals.auth", "true")) {
            @Override
            public Object getProperty(String name) {
                return source.getProperty(name);
            }
        });
        add(composite);

        assertGuarded(load(environment));
    }

    @Test
    void readsJsonAConfigTreeAndAConfigurersOwnProperties() {
        write(folder.resolve("beacon/globals/auth"), "true\n");
        String json = "{\"beacon\": {\"routes\": [{\"get\": \"/a\", \"view\": \"a\", \"secure\": true}]}}";

        try (TestApp app = TestApp.with(Configurer.class)
                .properties("spring.application.json=" + json, "spring.config.import=configtree:" + folder + "/")
                .start()) {
            assertGuarded(app.router());
            assertThat(app.router().getRoutes().get(0).isSecure()).isTrue();
            assertThat(app.router().getRoutes().get(0).getMiddleware()).containsExactly("log");
        }
    }

    @Test
    void readsAPropertySourceFileButRefusesYamlAsOne() throws IOException {
        add(new ResourcePropertySource("file:" + write(folder.resolve("a.properties"), "beacon.globals.auth=true")));
        assertGuarded(load(environment));

        add(new ResourcePropertySource("file:" + write(folder.resolve("a.yml"), "beacon:\n globals:\n  auth: true")));
        assertThat(mistakes(() -> load(environment)))
                .singleElement()
                .asString()
                .contains("a.yml", "@PropertySource read it as a properties file");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"beacon.globals.auth", "beacon.globals.middleware[0]", "beacon.files", "beacon.routes[0].post"})
    void refusesASourceThatCannotListWhatItDeclares(String name) {
        add(unlistable(name));

        assertThat(mistakes(() -> load(environment)))
                .singleElement()
                .asString()
                .startsWith(name + " in vault: This property source cannot list its names");
    }

    @ParameterizedTest
    @ValueSource(strings = {"beacon.routes[0].get", "beacon.base-url", "other"})
    void passesSuchASourceIfNothingIsLost(String name) {
        add(unlistable(name));

        assertThat(paths(load(environment))).containsExactly("/a");
    }

    @Test
    void passesSuchASourceIfItRepeatsAnotherSpelling() {
        add(new MapPropertySource("map", Map.of("beacon.globals.AUTH", "true")));
        add(unlistable("beacon.globals.auth"));

        assertThat(paths(load(environment))).containsExactly("/a");
    }

    @Test
    void warnsOfWhatAProfilesListDrops(CapturedOutput output) {
        String yaml = """
                spring.profiles.active: prod
                beacon:
                  files: ["optional:file:guards.yml", "optional:file:both.yml"]
                  globals.middleware: ["throttle:9/1s", log]
                ---
                spring.config.activate.on-profile: prod
                beacon:
                  files: optional:file:both.yml
                  globals.middleware: [log]
                """;

        TestApp.with()
                .yaml(yaml.replace("both.yml\n", "both.yml, optional:file:guards.yml\n"))
                .start()
                .close();
        assertThat(output).doesNotContain("replaces beacon.files");

        TestApp.with().yaml(yaml).start().close();
        assertThat(output)
                .contains("beacon.files at application.yml:8 replaces beacon.files at application.yml:3, and so drops"
                        + " optional:file:guards.yml.")
                .contains("replaces beacon.globals.middleware at application.yml:4, and so drops throttle:9/1s.");
    }

    private static PropertySource<Object> unlistable(String known) {
        return new PropertySource<>("vault") {
            @Override
            public Object getProperty(String name) {
                return name.equals(known) ? "true" : null;
            }
        };
    }

    private void addPrefixedVariables(Map<String, Object> variables) {
        add(new SystemEnvironmentPropertySource("systemEnvironment", variables));
        SpringApplication application = new SpringApplication();
        application.setEnvironmentPrefix("myapp");
        new SystemEnvironmentPropertySourceEnvironmentPostProcessor().postProcessEnvironment(environment, application);
    }

    private void add(PropertySource<?> source) {
        environment.getPropertySources().addFirst(source);
    }

    private static void assertGuarded(Router router) {
        assertThat(router.getRoutes())
                .singleElement()
                .satisfies(route -> assertThat(route.getAuth()).hasSize(1));
    }

    static class Configurer {

        @Bean
        static PropertySourcesPlaceholderConfigurer configurer() {
            Properties properties = new Properties();
            properties.setProperty("beacon.globals.middleware", "log");
            PropertySourcesPlaceholderConfigurer configurer = new PropertySourcesPlaceholderConfigurer();
            configurer.setProperties(properties);
            return configurer;
        }
    }
}
