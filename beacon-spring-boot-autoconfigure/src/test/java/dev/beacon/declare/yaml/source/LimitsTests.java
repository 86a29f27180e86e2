package dev.beacon.declare.yaml.source;

import static dev.beacon.declare.yaml.Fixtures.environment;
import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static dev.beacon.declare.yaml.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.declare.yaml.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTests {

    @Test
    void refusesALargeFile(@TempDir Path folder) {
        Path file = write(folder.resolve("big.yml"), "#\n".repeat(8 << 20) + "routes: []");

        assertThat(mistakes(() -> load(environment("beacon.files", "file:" + file))))
                .containsExactly("big.yml: This route file is larger than 16 MB."
                        + " Split it into several, and list them all in beacon.files.");
    }

    @Test
    void refusesTooManyRoutesBeforeCompilingAny() {
        String yaml = "x-one: &one {get: /same, view: v}\nx-thousand: &thousand {routes: [" + "*one,".repeat(1000)
                + "]}\nroutes: [" + "*thousand,".repeat(200) + "*one]";

        assertThat(mistakes(() -> load(yaml)))
                .singleElement()
                .asString()
                .startsWith("routes.yml:1: There are more than 200,000 routes.");
    }

    @Test
    void refusesRunawayAliases() {
        StringBuilder yaml = new StringBuilder("x-0: &a0 []\n");
        for (int i = 1; i < 40; i++) {
            yaml.append("x-%d: &a%d [%s]\n".formatted(i, i, ("*a" + (i - 1) + ",").repeat(10)));
        }

        assertThat(mistakes(() -> load(yaml + "routes: *a39")))
                .singleElement()
                .asString()
                .startsWith("routes.yml:8: The aliases in this file stand for more than 64 MB.");
    }

    @Test
    void refusesDeepNestingAlsoThroughAliases() {
        StringBuilder chain = new StringBuilder("x-0: &a0 {get: /a, view: a}\n");
        for (int i = 1; i < 1000; i++) {
            chain.append("x-%d: &a%d {routes: [*a%d]}\n".formatted(i, i, i - 1));
        }

        for (String yaml : List.of("routes: " + "[".repeat(100_000), chain + "routes: [*a999]")) {
            assertThat(mistakes(() -> load(yaml))).singleElement().asString().contains("nest more than 200 deep");
        }
    }

    @Test
    void takesScopesAsDeepAsTheDslDoes() {
        String yaml = "routes: [" + "{group: a, routes: [".repeat(64) + "{get: /, view: v}" + "]}".repeat(64) + "]";

        assertThat(Fixtures.paths(load(yaml))).containsExactly("/a".repeat(64));
    }

    @Test
    void refusesAnEndlessValueButNotALongLine() {
        assertThat(mistakes(() -> load("routes: " + "a".repeat(15 << 20))))
                .singleElement()
                .asString()
                .startsWith("routes.yml:1: A value or comment is longer than 65,536 characters.");
        assertThat(load("routes: [" + "{}, ".repeat(30_000) + "]").getRoutes()).isEmpty();
    }

    @Test
    void readsCharactersThatStraddleTheParsersBuffer() {
        for (String lead : List.of("", " ")) {
            String cakes = "🍰".repeat(2000);
            assertThat(load(lead + "routes: [{get: /a, view: v, name: " + cakes + "}]")
                            .hasRoute(cakes))
                    .isTrue();
        }
    }

    @Test
    void stopsCollectingMistakes() {
        assertThat(mistakes(() -> load("routes:\n" + "- {auht: true}\n".repeat(5000))))
                .hasSize(1000);
    }
}
