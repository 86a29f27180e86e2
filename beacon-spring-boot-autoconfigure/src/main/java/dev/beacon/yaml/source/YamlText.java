package dev.beacon.yaml.source;

import dev.beacon.Source;
import dev.beacon.report.Mistakes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.util.FileCopyUtils;
import org.yaml.snakeyaml.reader.UnicodeReader;

/**
 * The characters of a YAML file.
 *
 * @param file the name that mistakes and listings show
 */
record YamlText(String file, String text) {

    private static final Pattern LINE_BREAK = Pattern.compile("\\r\\n|[\\n\\r\\u0085\\u2028\\u2029]");

    /** Reads UTF-8, or UTF-16 after its byte-order mark. */
    static YamlText decode(String file, byte[] bytes) {
        try {
            return new YamlText(file, FileCopyUtils.copyToString(new UnicodeReader(new ByteArrayInputStream(bytes))));
        } catch (IOException ex) {
            throw Mistakes.refusal(
                    new YamlText(file, new String(bytes, StandardCharsets.UTF_8)).sourceOf(0xFFFD),
                    "This line is not valid UTF-8.",
                    "Save the file in the encoding UTF-8.");
        }
    }

    /** The lines, as SnakeYAML counts them. */
    List<String> lines() {
        return List.of(LINE_BREAK.split(text, -1));
    }

    /** Where a character first stands. */
    Source sourceOf(int codePoint) {
        String before = text.substring(0, Math.max(0, text.indexOf(codePoint)));
        return new Source(file, (int) LINE_BREAK.matcher(before).results().count() + 1);
    }
}
