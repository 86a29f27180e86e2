package dev.beacon.declare.yaml.source;

import static dev.beacon.declare.yaml.Fixtures.environment;
import static dev.beacon.declare.yaml.Fixtures.load;
import static dev.beacon.declare.yaml.Fixtures.mistakes;
import static dev.beacon.declare.yaml.Fixtures.paths;
import static dev.beacon.declare.yaml.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An optional location finds nothing only where nothing is. */
@DisabledOnOs(OS.WINDOWS)
class FolderSearchTests {

    private static final int DEPTH = 20;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() {
        write(folder.resolve("a.yml"), "routes: [{get: /a, view: v}]");
        write(folder.resolve("sub/b.yml"), "routes: [{get: /b, view: v}]");
    }

    @Test
    void passesLoopsOfLinks() throws IOException {
        Files.createSymbolicLink(folder.resolve("sub/up"), folder);
        Files.createSymbolicLink(folder.resolve("self"), Path.of("self"));
        Files.createSymbolicLink(folder.resolve("dangling.yml"), Path.of("none"));

        assertThat(found("*.yml")).containsExactly("/a");
        assertThat(found("*/b.yml")).containsExactly("/b");
        assertThat(found("**/*.yml")).containsExactly("/a", "/b");
    }

    /** Root may read a folder whatever its permissions, but nobody can open one whose path is too long. */
    @Test
    void failsOnAnUnreadableFolderOnlyIfThePatternNeedsIt() throws IOException {
        Files.createDirectories(folder.resolve("lost+found" + "/d".repeat(DEPTH)));
        String longName = "d".repeat(250);
        for (int i = DEPTH - 1; i >= 0; i--) {
            rename(i, "d", longName);
        }
        try {
            assertThat(found("*.yml")).containsExactly("/a");
            assertThat(found("s*/**/*.yml")).containsExactly("/b");
            assertThat(mistakes(() -> found("**/*.yml")))
                    .singleElement()
                    .asString()
                    .contains("cannot be read", "lost+found");
        } finally {
            for (int i = 0; i < DEPTH; i++) {
                rename(i, longName, "d");
            }
        }
    }

    private void rename(int level, String from, String to) throws IOException {
        Path parent = folder.resolve("lost+found" + "/d".repeat(level));
        Files.move(parent.resolve(from), parent.resolve(to));
    }

    @ParameterizedTest
    @ValueSource(strings = {"self/*.yml", "self/a.yml", "self/sub/*.yml", "self", "se*"})
    void failsWhereItCannotTellWhetherAFileIsThere(String pattern) throws IOException {
        Files.createSymbolicLink(folder.resolve("self"), Path.of("self"));

        assertThat(mistakes(() -> found(pattern))).singleElement().asString().contains("cannot be read");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none.yml", "none/*.yml", "none/more/**", "a.yml/b.yml", "a.yml/more/*.yml"})
    void findsNothingWhereNothingIs(String pattern) {
        assertThat(found(pattern)).isEmpty();
    }

    @Test
    void searchesFromARelativePathAndThroughALink() throws IOException {
        Files.createSymbolicLink(folder.resolve("my link"), folder.resolve("sub"));
        Path relative = Path.of("").toAbsolutePath().relativize(folder);

        assertThat(paths(load(environment("beacon.files", "file:./" + relative + "/my link/*.yml"))))
                .containsExactly("/b");
    }

    private List<String> found(String pattern) {
        return paths(load(environment("beacon.files", "optional:file:" + folder + "/" + pattern)));
    }
}
