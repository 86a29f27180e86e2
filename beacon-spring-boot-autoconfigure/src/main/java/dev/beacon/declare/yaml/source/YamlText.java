package dev.beacon.declare.yaml.source;

import dev.beacon.Source;
import dev.beacon.support.Mistake;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.util.FileCopyUtils;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.reader.UnicodeReader;

/**
 * The characters of a YAML file.
 *
 * @param file the name that mistakes and listings show
 */
record YamlText(String file, String text) {

    /** SnakeYAML takes quadratic time over an unbroken run of characters. */
    static final int MAX_VALUE_LENGTH = 65_536;

    private static final Pattern LINE_BREAK = Pattern.compile("\\r\\n|[\\n\\r\\u0085\\u2028\\u2029]");

    /** Reads UTF-8, or UTF-16 after its byte-order mark. */
    static YamlText decode(String file, byte[] bytes) {
        try {
            return new YamlText(file, FileCopyUtils.copyToString(new UnicodeReader(new ByteArrayInputStream(bytes))));
        } catch (IOException ex) {
            throw new Mistake(
                    new YamlText(file, new String(bytes, StandardCharsets.UTF_8)).sourceOf(0xFFFD),
                    "This line is not valid UTF-8.",
                    "Save the file in the encoding UTF-8.");
        }
    }

    /** The characters for SnakeYAML's parser, which is stopped when it looks too far ahead for the end of a value. */
    StreamReader reader() {
        StringReader characters = new StringReader(text) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                // SnakeYAML 2.4 fails if the first half of a surrogate pair fills its buffer.
                return super.read(buffer, offset, Math.max(1, length - 1));
            }
        };
        return new StreamReader(characters) {
            @Override
            public int peek(int ahead) {
                if (ahead > 2 * MAX_VALUE_LENGTH) {
                    throw tooLong(new Source(file, getLine() + 1));
                }
                return super.peek(ahead);
            }
        };
    }

    static Mistake tooLong(Source source) {
        return new Mistake(
                source,
                "A value or comment is longer than 65,536 characters.",
                "Shorten it, or check that this file is meant to hold routes.");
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
