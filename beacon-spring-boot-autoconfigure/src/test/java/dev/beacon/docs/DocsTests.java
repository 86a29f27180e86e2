package dev.beacon.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds the manual to the code: each example stands in a file that is compiled or loaded, and each link leads somewhere. */
class DocsTests {

    private static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(java|kotlin|yaml)\\n(.*?)^ *```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)\\s]+))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern GAP = Pattern.compile("(?m)^\\s*(?://|#) \\.\\.\\.\\s*$");

    @TestFactory
    Stream<DynamicContainer> pages() throws IOException {
        Map<String, List<String>> sources =
                Map.of("java", sources(".java"), "kotlin", sources(".kt"), "yaml", sources(".yml"));
        return files(".md").stream()
                .map(page -> DynamicContainer.dynamicContainer(
                        PROJECT.relativize(page).toString(),
                        List.of(
                                DynamicTest.dynamicTest("examples", () -> checkExamples(page, sources)),
                                DynamicTest.dynamicTest("links", () -> checkLinks(page)))));
    }

    private static void checkExamples(Path page, Map<String, List<String>> sources) {
        assertThat(BLOCK.matcher(read(page))
                        .results()
                        .filter(block ->
                                sources.get(block.group(1)).stream().noneMatch(source -> holds(source, block.group(2))))
                        .map(block -> block.group(2)))
                .as("examples in %s that stand in no source file", page.getFileName())
                .isEmpty();
    }

    private static boolean holds(String source, String example) {
        int from = 0;
        for (String part : GAP.split(example, -1)) {
            from = source.indexOf(squeeze(part), from);
            if (from < 0) {
                return false;
            }
        }
        return true;
    }

    private static void checkLinks(Path page) {
        String prose = read(page).replaceAll("(?s)```.*?```|`[^`\\n]*`", "");
        LINK.matcher(prose).results().forEach(link -> {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(HEADING.matcher(read(target)).results().map(heading -> anchor(heading.group(1))))
                        .as("the headings of %s, linked from %s", target.getFileName(), page.getFileName())
                        .contains(link.group(2));
            }
        });
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d _-]", "")
                .replace(' ', '-');
    }

    private static List<String> sources(String extension) throws IOException {
        return files(extension).stream().map(file -> squeeze(read(file))).toList();
    }

    private static List<Path> files(String extension) throws IOException {
        try (Stream<Path> all = Files.walk(PROJECT)) {
            return all.filter(file -> file.toString().endsWith(extension))
                    .filter(file -> !PROJECT.relativize(file).toString().matches("(.*[/\\\\])?target[/\\\\].*"))
                    .sorted()
                    .toList();
        }
    }

    private static String squeeze(String text) {
        return text.replaceAll("// spotless:o(?:n|ff)|\\s+", "");
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException ex) {
            throw new UncheckedIOException(ex);
        }
    }
}
