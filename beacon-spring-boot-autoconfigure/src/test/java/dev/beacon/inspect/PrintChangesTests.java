package dev.beacon.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.PrintCommandTests.Printed;
import dev.beacon.table.LiveTable;
import dev.beacon.testing.TestApp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exit codes of {@code beacon.print=changes}, for baselines as people save and break them. */
class PrintChangesTests {

    private static final Printed SAME = new Printed(0, "Access is as in the baseline.\n", "");

    private static TestApp app;
    private static Path file;
    private static String baseline;

    @BeforeAll
    static void start(@TempDir Path folder) {
        file = folder.resolve("access.baseline");
        app = TestApp.with()
                .properties("beacon.baseline=" + file)
                .routes(router -> router.view("/gâteau", "cake"))
                .start();
        baseline = print("baseline").out();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void exitsWithThreeOrFourAndSaysHowToAccept() throws IOException {
        Printed opened = changes(baseline.replaceFirst(".*teau.*\n", ""));
        assertThat(opened.exitCode()).isEqualTo(3);
        assertThat(opened.out()).endsWith("`--beacon.print=baseline > " + file + "`, and commit that file.\n");

        Printed removed = changes(baseline.replace("\nend", "\nGET /old | anyone\nend"));
        assertThat(removed.exitCode()).isEqualTo(4);
        assertThat(removed.out()).startsWith("## Access differs from the baseline\n\n### Removed");
    }

    @Test
    void readsTheSameHoweverItWasSaved() throws IOException {
        assertThat(changes(baseline)).isEqualTo(SAME);
        assertThat(changes(baseline.replace("\n", "\r\n"))).isEqualTo(SAME);
        assertThat(changes(baseline.replace("\n", " \t\n\n"))).isEqualTo(SAME);
        assertThat(changes("\uFEFF# A comment\n" + baseline.strip())).isEqualTo(SAME);
        assertThat(changes(("\uFEFF" + baseline.replace("\n", "\r\n")).getBytes(UTF_16LE)))
                .isEqualTo(SAME);
    }

    @Test
    void refusesAFileThatIsCutOffAnywhere() throws IOException {
        for (int length = 0; length < baseline.strip().length(); length++) {
            assertThat(changes(baseline.substring(0, length)).exitCode()).isEqualTo(2);
        }
        assertRefused(changes(""), "is empty, as the shell's > leaves it when the application fails to start");
        assertRefused(changes(baseline.replace("end\n", "")), "is cut off");
    }

    @Test
    void namesWhatIsWrongWithABrokenFile() throws IOException {
        assertRefused(
                changes(baseline.replace("\nend", "\n<<<<<<< HEAD\n=======\n>>>>>>> main\nend")),
                "has a merge conflict at line");
        assertRefused(
                changes("[INFO] Building\n" + baseline),
                "other output before its header, at line 1: '[INFO] Building'");
        assertRefused(changes(baseline + baseline), "goes on after its end");
        assertRefused(changes("AUDIENCE  METHODS\n"), "does not start with 'Beacon access baseline, format 1'");
        assertRefused(changes(baseline.replace("format 1", "format 2")), "has format '2'");
        assertRefused(changes(baseline.replaceFirst("\n", "\nGET / | all\n")), "at line 2: 'GET / | all'");
        assertRefused(changes(baseline.replace(' ', '\u00A0')), "has the character U+00A0", "at line 1");
        assertRefused(changes("\u001B[32m" + baseline), "has the character U+001B", "'\\u001B[32m");
        assertRefused(changes(baseline.getBytes(UTF_16LE)), "UTF-16 without a byte order mark");
        assertRefused(changes(("# é\n" + baseline).getBytes(ISO_8859_1)), "is not text in UTF-8");
    }

    @Test
    void refusesAFileThatIsMissingOrHuge() throws IOException {
        try (RandomAccessFile huge = new RandomAccessFile(file.toFile(), "rw")) {
            huge.setLength(33 << 20);
        }
        assertRefused(print("changes"), "is larger than 32 MB");
        Files.delete(file);
        assertRefused(print("changes"), "does not exist", "--beacon.print=baseline");
    }

    private static void assertRefused(Printed printed, String... cause) {
        assertThat(printed.err()).startsWith("The baseline " + file).contains(cause);
        assertThat(printed.out()).isEmpty();
        assertThat(printed.exitCode()).isEqualTo(2);
    }

    private static Printed changes(String saved) throws IOException {
        return changes(saved.getBytes(UTF_8));
    }

    private static Printed changes(byte[] saved) throws IOException {
        Files.write(file, saved);
        return print("changes");
    }

    private static Printed print(String value) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int exitCode = PrintAndExit.print(
                value,
                app.router(),
                app.context().getBean(LiveTable.class).current(),
                app.context(),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8));
        return new Printed(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }
}
