package dev.beacon.path.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Runs Jazzer on {@link FuzzTarget}, in a JVM of its own. The run is short and seeded; for a long one with a new seed,
 * add {@code -Dtest=FuzzTests -Dfuzz.seconds=300}. Jazzer leaves a failing input in {@code target}: mend the fault,
 * and add the input to {@link #FINDINGS}.
 */
@Tag("slow")
class FuzzTests {

    private static final List<String> SEEDS = List.of(
            "p(/:a)/b/{c:\\d{2}}-:d(.{e?:json|xml})\n/x/b/12-y.xml",
            "p/%C3%A9/\\:/{*a:slug}/z/\n/%C3%A9/:/a-b/c/z/",
            "p/:a~/b/(?<c>.+)(/(?P<d>[[:alpha:]]))?\n/a/b/c/d",
            "m*.:a-{b:int}.bücher.test:81\nx.a-1.xn--bcher-kva.test",
            "m[::1]\n[::1]",
            "c/^(?<a>[a-z&&[^b]])\\k<a>(?!x$).{1,3}$/ix\naab-aab",
            "c(?i)\\Qa.\\E|\\p{Greek}+?|[^\\x{e9}]*\na.-b",
            "cuuid\n123e4567-e89b-12d3-a456-426614174000",
            "ra-1.test\n/a/b%20c;d/",
            "rx\n/w/a/tags/b",
            "rx\n/n/1-a-b.a",
            "rx\n/l/new-a-b",
            "rx\n/r/1/a%2Fb/edit");

    static final List<String> FINDINGS = List.of("c(?i)\u1c80\na", "c/[\\x{100}-\\x{ffff}]+/i\na", "c//\\Qa/z/\na");

    @ParameterizedTest
    @FieldSource("FINDINGS")
    void earlierFindingsStayMended(String input) {
        assertThatNoException().isThrownBy(() -> FuzzTarget.fuzzerTestOneInput(input.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void findsNothing(@TempDir Path directory) throws IOException, InterruptedException {
        Path corpus = Files.createDirectory(directory.resolve("corpus"));
        for (int i = 0; i < SEEDS.size(); i++) {
            Files.writeString(corpus.resolve("seed-" + i), SEEDS.get(i));
        }
        int seconds = Integer.getInteger("fuzz.seconds", 0);
        Path log = directory.resolve("log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + FuzzTarget.class.getName(),
                        "--instrumentation_includes=dev.beacon.**",
                        // Compiling the routes' own expressions is the parser's job, not an injection.
                        "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection",
                        "--reproducer_path=target",
                        "-artifact_prefix=target/",
                        "-max_len=200",
                        "-timeout=30",
                        "-seed=" + (seconds == 0 ? 1 : 0),
                        seconds == 0 ? "-runs=4000" : "-max_total_time=" + seconds,
                        corpus.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = jazzer.waitFor(seconds + 300L, TimeUnit.SECONDS);
            String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            String tail = output.substring(Math.max(0, output.length() - 6_000));
            assertThat(ended && jazzer.exitValue() == 0).as("%s", tail).isTrue();
            assertThat(tail).containsPattern("Done \\d+ runs");
        } finally {
            jazzer.destroyForcibly();
        }
    }
}
