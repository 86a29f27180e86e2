package dev.beacon.declare.yaml.source;

import static dev.beacon.declare.yaml.Fixtures.describe;
import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static dev.beacon.declare.yaml.Fixtures.paths;
import static dev.beacon.declare.yaml.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.beacon.Route;
import dev.beacon.Router;
import dev.beacon.Source;
import dev.beacon.declare.yaml.Fixtures;
import dev.beacon.test.TestRouter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Routes in what Boot has loaded, and the ways in which its loader and binder would lose or change them. */
@ExtendWith(OutputCaptureExtension.class)
class PropertySourcesTests {

    private static final String ONE_ROUTE = "beacon:\n  routes:\n    - get: /a/:id\n      view: a\n";

    @TempDir
    Path folder;

    @Test
    void keepsValuesAndKeysAsTyped() {
        Route route = load(applicationYml("""
                        other: !!binary aGk=
                        beacon:
                          routes:
                            - get: /a/:id
                              view: a
                              name: no
                              where: {id: '\\d{1,3}'}
                              defaults: {zip: 010, version: 1.10}
                              attributes: {a/b:c d: x, "[e.f]": y, g.h: z, none: []}
                              middleware: age:1,2
                        """)).getRoute("no");

        assertThat(route.getConstraints()).isEqualTo(Map.of("id", "\\d{1,3}"));
        assertThat(route.getDefaults()).isEqualTo(Map.of("zip", "010", "version", "1.10"));
        assertThat(route.getAttributes()).isEqualTo(Map.of("a/b:c d", "x", "e.f", "y", "g.h", "z", "none", List.of()));
        assertThat(route.getMiddleware()).containsExactly("age:1,2");
        assertThat(route.getSource()).isEqualTo(new Source("application.yml", 4));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            auth: #id == 1         => 'auth' is blank.
            auth: null             => 'auth' is blank.
            auth: no               => 'auth' cannot be 'no'.
            auth: []               => 'auth' takes one check, not a list.
            auth: {}               => 'auth' takes one value, not a map.
            auth: [ADMIN]          => 'auth' takes one check, not a list.
            auth: ! hasRole('X')   => YAML reads '!' as a tag
            auht: true             => Unknown key 'auht'. Did you mean 'auth'?
            where: {id: [a-z]}     => 'id' takes one value, not a list.
            middleware: [role:A,B] => YAML split 'role:A,B' at its comma.
            """)
    void refusesWhatBootWouldDrop(String line, String message) {
        assertThat(mistakes(() -> load(applicationYml(ONE_ROUTE + "      " + line))))
                .singleElement()
                .asString()
                .startsWith("application.yml:5: " + message);
    }

    @Test
    void refusesAChangedValueWhoseTextCannotBeRecovered() {
        ConfigurableEnvironment environment = applicationYml(ONE_ROUTE + "      defaults: {zip: 010}\n      auth: yes");
        write(folder.resolve("application.yml"), ONE_ROUTE);

        assertThat(mistakes(() -> load(environment)))
                .containsExactly("application.yml:5: 'zip' was turned into '8' by Spring Boot's YAML loader."
                        + " Put the value in single quotes, so that it stays as it was typed.");
    }

    @Test
    void doesNotReadApplicationYmlAgain() {
        YamlRoutes routes = Sources.routesOf(applicationYml(ONE_ROUTE + "      name: no"), Duration.ZERO);
        List<String> first = describe(TestRouter.of(routes::define));
        write(folder.resolve("application.yml"), "");

        assertThat(describe(TestRouter.of(routes::define))).isEqualTo(first);
    }

    @Test
    void explainsAListThatIsAKey() {
        Throwable failure =
                catchThrowable(() -> applicationYml(ONE_ROUTE + "      action: {[show, edit]: {auth: true}}\n"));

        assertThat(new YamlKeyFailureAnalyzer().analyze(failure).getDescription())
                .contains("[show, edit] is a list");
    }

    @ParameterizedTest
    @ValueSource(strings = {"on", "no", "404"})
    void explainsAKeyThatBootsLoaderFailsOn(String key) {
        Throwable failure = catchThrowable(() -> applicationYml(ONE_ROUTE + "    - " + key + ": /b\n"));

        FailureAnalysis analysis = new YamlKeyFailureAnalyzer(List.of("file:" + folder + "/")).analyze(failure);

        assertThat(analysis.getDescription()).endsWith("application.yml:5: " + key);
        assertThat(analysis.getAction()).startsWith("Put the key in quotes.");
        assertThat(new YamlKeyFailureAnalyzer().analyze(new ClassCastException()))
                .isNull();
    }

    @Test
    void readsDottedKeys() {
        Router router = load(applicationYml("""
                beacon.routes: [{get: /a, view: a, name: no}]
                beacon.globals.auth: true
                beacon:
                  globals.secure: true
                """));

        assertThat(router.getRoute("no").getAuth()).hasSize(1);
        assertThat(router.getRoute("no").isSecure()).isTrue();
    }

    @Test
    void aProfilesListReplacesTheOtherWithAWarningWhileMapsMerge(CapturedOutput output) {
        Router router = load(applicationYml("""
                spring.profiles.active: prod
                beacon:
                  patterns: {id: int, slug: alpha}
                  globals: {auth: true, middleware: [one], attributes: {a: 1}}
                  routes: [{get: /hidden, view: a}]
                ---
                spring.config.activate.on-profile: prod
                beacon:
                  patterns: {slug: slug}
                  globals: {Middleware: [two], attributes: {b: 2}}
                  routes: [{get: /:id/:slug, view: a, name: no}]
                ---
                spring.config.activate.on-profile: dev
                beacon:
                  routes: [{get: /dev, view: a}]
                """));

        Route route = router.getRoute("no");
        assertThat(router.getRoutes()).containsExactly(route);
        assertThat(route.getConstraints()).isEqualTo(Map.of("id", "int", "slug", "slug"));
        assertThat(route.getAuth()).hasSize(1);
        assertThat(route.getMiddleware()).containsExactly("two");
        assertThat(route.getAttributes()).isEqualTo(Map.of("a", 1, "b", 2));
        assertThat(output).contains("beacon.routes at application.yml:11 replaces beacon.routes at application.yml:5");
    }

    @Test
    void anEmptySectionInAnImportDropsNoGuard() {
        write(folder.resolve("more.yml"), "beacon:\n  globals:\n");

        Router router = load(applicationYml(ONE_ROUTE + "  globals: {auth: true}\nspring.config.import: more.yml"));

        assertThat(router.getRoutes().get(0).getAuth()).hasSize(1);
    }

    @Test
    void readsAnImportedPropertiesFile(CapturedOutput output) {
        write(folder.resolve("more.properties"), """
                beacon.routes[0].group=/api
                beacon.routes[0].routes[0].path=/:id
                beacon.routes[0].routes[0].methods=GET,POST
                beacon.routes[0].routes[0].view=v
                beacon.routes[0].routes[0].where.id=\\\\d{1,3}
                beacon.routes[0].routes[0].attributes[a/b.c]=x
                beacon.routes[0].routes[0].middleware=
                beacon.routes[0].routes[0].withoutAuth=true
                """);

        Router router = load(applicationYml(ONE_ROUTE + "spring.config.import: more.properties"));

        assertThat(describe(router))
                .containsExactly("null [GET, POST] null /api/:id {id=\\d{1,3}} {} {a/b.c=x} view v [] [] true false");
        assertThat(router.getRoutes().get(0).getSource()).isEqualTo(new Source("more.properties", 2));
        assertThat(output).contains("at more.properties:1 replaces beacon.routes at application.yml:2");
    }

    @Test
    void refusesAListWithAGap() {
        assertThat(mistakes(() -> load(Fixtures.environment("beacon.routes[1].auth", "true"))))
                .singleElement()
                .asString()
                .contains("The list 'routes' has no item [0].");
    }

    @Test
    void readsEnvironmentVariables(CapturedOutput output) {
        Router router = load(withVariables(Map.of(
                "BEACON_ROUTES_0_GET", "/b/:id",
                "BEACON_ROUTES_0_VIEW", "b",
                "BEACON_ROUTES_0_WITHOUT_AUTH", "true",
                "BEACON_PATTERNS_ID", "int")));

        assertThat(describe(router)).containsExactly("null [GET] null /b/:id {id=int} {} {} view b [] [] true false");
        assertThat(output).containsPattern("environment variable BEACON_ROUTES_0_\\w+ replaces beacon.routes at");
    }

    @Test
    void ignoresOtherProgramsVariables() {
        assertThat(paths(load(withVariables(Map.of(
                        "BEACON_SERVICE_HOST", "10.0.0.1",
                        "BEACON_PORT", "tcp://10.0.0.1:80",
                        "BEACON_ROUTES_SERVICE_HOST", "10.0.0.2",
                        "BEACON_GLOBALS_SERVICE_HOST", "10.0.0.3",
                        "BEACON_GLOBALS_PORT", "tcp://10.0.0.3:80",
                        "BEACON", "1")))))
                .containsExactly("/a/:id");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            security: {require-auht: true} => 'beacon.security.require-auht'. Did you mean 'beacon.security.require-auth'?
            require-auth: true             => 'beacon.require-auth'. Did you mean 'beacon.security.require-auth'?
            route: [{get: /b, view: b}]    => 'beacon.route'. Did you mean 'beacon.routes'?
            auth: true                     => 'beacon.auth'. Check its indentation. Beacon's properties are beacon.base-url,
            """)
    void refusesAnUnknownProperty(String line, String message) {
        assertThat(mistakes(() -> load(applicationYml(ONE_ROUTE + "  " + line))))
                .singleElement()
                .asString()
                .startsWith("application.yml:5: Unknown property " + message);
    }

    @Test
    void takesKnownPropertiesInAnySpelling() {
        String settings = "  trailingSlash: strict\n  security: {require_auth: false}\n  throttle:\n  files:\n";

        assertThat(paths(load(applicationYml(ONE_ROUTE + settings)))).containsExactly("/a/:id");
    }

    private ConfigurableEnvironment withVariables(Map<String, Object> variables) {
        ConfigurableEnvironment environment = applicationYml(ONE_ROUTE);
        environment.getPropertySources().addFirst(new SystemEnvironmentPropertySource("systemEnvironment", variables));
        return environment;
    }

    private ConfigurableEnvironment applicationYml(String text) {
        Path file = write(folder.resolve("application.yml"), text);
        ConfigurableEnvironment environment = Fixtures.environment("spring.config.location", "file:" + file);
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        return environment;
    }
}
