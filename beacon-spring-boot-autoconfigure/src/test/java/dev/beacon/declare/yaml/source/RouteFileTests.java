package dev.beacon.declare.yaml.source;

import static dev.beacon.declare.yaml.Fixtures.describe;
import static dev.beacon.declare.yaml.Fixtures.environment;
import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static dev.beacon.declare.yaml.Fixtures.paths;
import static dev.beacon.declare.yaml.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.beacon.Route;
import dev.beacon.Router;
import dev.beacon.Source;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.generate.GenerationContext;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.core.env.ConfigurableEnvironment;

class RouteFileTests {

    private static final String CLEAN = """
            routes:
              - get: /gâteau
                to: Pages::show
                middleware: [log]
                without-auth: true
              - path: /b
                methods: [GET, POST]
                to: Pages::show
                auth: true
            """;

    @TempDir
    Path folder;

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", "  \n\n"),
                CLEAN.strip(),
                "---\n# Routes\n" + CLEAN + "...\n---\n",
                CLEAN.replace("  - path", "---\nroutes:\n  - path"),
                "beacon:\n" + CLEAN.indent(2),
                "beacon." + CLEAN,
                CLEAN.replace("get:", "GET:").replace("routes:", "Routes:"),
                CLEAN.replace("without-auth", "withoutAuth"),
                CLEAN.replace("without-auth", "without_auth"),
                CLEAN.replace("true", "Yes"),
                CLEAN.replace("true", "'true'"),
                CLEAN.replace("auth: true", "auth: ${unset:true}"),
                CLEAN.replace("[log]", "log"),
                CLEAN.replace("[GET, POST]", "get, post"),
                CLEAN.replace("  - path", "  -\n  - {}\n  - path") + "  -\n",
                CLEAN.replace("to: Pages::show", "to: >\n      Pages::show"),
                CLEAN.replaceFirst("to: Pages::show", "to: &show Pages::show").replace("to: Pages::show", "to: *show"),
                "x-page: &page {to: Pages::show, middleware: []}\n" + CLEAN.replace("to: Pages::show", "<<: *page"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsOtherSpellingsAsTheCleanFile(String yaml) {
        assertThat(describe(load(yaml))).hasSize(2).isEqualTo(describe(load(CLEAN)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsAByteOrderMark(String charset) throws IOException {
        Files.write(folder.resolve("routes.yml"), ((char) 0xFEFF + CLEAN).getBytes(Charset.forName(charset)));

        assertThat(describe(loadFiles("routes.yml"))).isEqualTo(describe(load(CLEAN)));
    }

    @Test
    void doesNotGuessAnEncoding() throws IOException {
        Files.write(folder.resolve("routes.yml"), CLEAN.getBytes(StandardCharsets.ISO_8859_1));

        assertThat(mistakes(() -> loadFiles("routes.yml")))
                .containsExactly("routes.yml:2: This line is not valid UTF-8. Save the file in the encoding UTF-8.");
    }

    @Test
    void keepsValuesAsTyped() {
        Route route = load("""
                        routes:
                          - get: /a
                            view: a
                            name: no
                            defaults: {zip: 010, version: 1.10, time: 12:30, on: ''}
                            attributes: {level: 3, quoted: '3', zip: 010, flag: true, word: no, more: {a.b: [1, x]}}
                        """).getRoute("no");

        assertThat(route.getDefaults()).isEqualTo(Map.of("zip", "010", "version", "1.10", "time", "12:30", "on", ""));
        assertThat(route.getAttributes())
                .containsOnly(
                        entry("level", 3),
                        entry("quoted", "3"),
                        entry("zip", "010"),
                        entry("flag", true),
                        entry("word", "no"),
                        entry("more", Map.of("a.b", List.of(1, "x"))));
        assertThat(route.getSource()).isEqualTo(new Source("routes.yml", 2));
    }

    @Test
    void splitsMiddlewareOnlyWhereACommaCannotBeAnArguments() {
        Router router = load("""
                routes:
                  - {get: /a, view: a, name: a, middleware: "one, two"}
                  - {get: /b, view: b, name: b, middleware: "age:1,2"}
                  - {get: /c, view: c, name: c, middleware: [age:1, two]}
                """);

        assertThat(router.getRoute("a").getMiddleware()).containsExactly("one", "two");
        assertThat(router.getRoute("b").getMiddleware()).containsExactly("age:1,2");
        assertThat(router.getRoute("c").getMiddleware()).containsExactly("age:1", "two");
    }

    @Test
    void leavesOutEntriesOfOtherProfiles() {
        write(folder.resolve("routes.yml"), """
                routes:
                  - {get: /a, view: a, profile: prod}
                  - {get: /b, view: b, profile: "!prod"}
                  - {get: /c, view: c, profile: [dev, prod]}
                  - {profile: dev, secure: "${only.in.dev}", routes: [{get: /d, view: d}]}
                  - {auth: true, routes: [{get: /e, view: e, profile: dev}]}
                """);
        ConfigurableEnvironment environment = environment("beacon.files", "file:" + folder + "/routes.yml");
        environment.setActiveProfiles("prod");

        assertThat(paths(load(environment))).containsExactly("/a", "/c");
    }

    @Test
    void readsFilesAfterThePropertiesInTheOrderListedAndThenByName() {
        for (String name : List.of("z", "m", "sub/c", ".hidden", "..data/m")) {
            write(folder.resolve(name + ".yml"), "routes: [{get: /%s, view: v}]".formatted(name));
        }

        assertThat(paths(load(environment(
                        "beacon.files[0]", "file:" + folder + "/z.yml",
                        "beacon.files[1]", "classpath*:yaml/classpath/*.yml",
                        "beacon.files[2]", "file:${folder}/**/*.yml",
                        "beacon.files[3]", "optional:file:${folder}/none/*.yml",
                        "beacon.files[4]", "optional:classpath:none/*.yml",
                        "folder", folder.toString(),
                        "beacon.routes[0].get", "/first",
                        "beacon.routes[0].view", "v"))))
                .containsExactly("/first", "/z", "/a", "/b", "/sub/c", "/m");
    }

    @Test
    void tellsFilesOfOneNameApart() {
        write(folder.resolve("a/routes.yml"), "routes: []");
        write(folder.resolve("b/routes.yml"), "rotes: []");

        assertThat(mistakes(() -> loadFiles("*/routes.yml")))
                .singleElement()
                .asString()
                .contains("b/routes.yml:1: Unknown key");
    }

    @Test
    void refusesALocationThatGivesNoFile() {
        assertThat(mistakes(() -> load(environment("beacon.files", "classpath:none.yml"))))
                .containsExactly("beacon.files in test: No route file is at 'classpath:none.yml'."
                        + " Correct the location, or put 'optional:' before it.");
        assertThat(mistakes(() -> load(environment("beacon.files", "routes.yml"))))
                .containsExactly("beacon.files in test: The location 'routes.yml' does not say where to look."
                        + " Start it with 'classpath:', 'classpath*:' or 'file:'.");
        assertThat(mistakes(() -> loadFiles("*.yml")))
                .singleElement()
                .asString()
                .contains("No route file is at");
        assertThat(mistakes(() -> loadFiles(""))).singleElement().asString().contains("cannot be read");
    }

    @Test
    void hintsAtTheFilesOnTheClassPath() {
        DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
        ConfigurableEnvironment environment =
                environment("beacon.files", "optional:classpath*:/routes/**/*.y?l,classpath:one.yml,file:two.yml");
        beans.registerSingleton("routes", Sources.routesOf(environment, Duration.ZERO));
        RuntimeHints hints = new RuntimeHints();
        GenerationContext context = mock(GenerationContext.class);
        when(context.getRuntimeHints()).thenReturn(hints);

        new RouteFileHints().processAheadOfTime(beans).applyTo(context, null);

        assertThat(Stream.of("routes/a.yml", "routes/b/c.yml", "one.yml", "two.yml", "other/a.yml")
                        .filter(path -> RuntimeHintsPredicates.resource()
                                .forResource(path)
                                .test(hints)))
                .containsExactly("routes/a.yml", "routes/b/c.yml", "one.yml");
    }

    private Router loadFiles(String pattern) {
        return load(environment("beacon.files", "file:" + folder + "/" + pattern));
    }
}
