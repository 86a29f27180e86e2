package dev.beacon.yaml;

import dev.beacon.InvalidRoutesException;
import dev.beacon.Source;
import dev.beacon.report.Mistakes;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The characters of a YAML file, handed to the parser only for as long as it makes headway. */
final class YamlText extends Reader {

    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private final String file;
    private final String text;
    private int position;
    private int unbroken;

    YamlText(String file, String text) {
        this.file = file;
        this.text = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    }

    /** Reads UTF-8, or UTF-16 after its byte-order mark. Any other encoding could only be guessed. */
    static YamlText decode(String file, ByteBuffer in) {
        char first = in.remaining() > 1 ? in.getChar(0) : 0;
        boolean wide = first == BYTE_ORDER_MARK || first == Character.reverseBytes(BYTE_ORDER_MARK);
        Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        CharBuffer out = CharBuffer.allocate(in.remaining());
        boolean broken = charset.newDecoder().decode(in, out, true).isError();
        YamlText decoded = new YamlText(file, out.flip().toString());
        if (broken) {
            throw Mistakes.refusal(
                    decoded.sourceAt(decoded.text.length()),
                    "This line is not valid " + charset + ".",
                    "Save the file in the encoding UTF-8.");
        }
        return decoded;
    }

    String file() {
        return file;
    }

    /** The line of this number, counted from 1. */
    String line(int number) {
        return text.lines().skip(number - 1L).findFirst().orElse("");
    }

    /** Where a character first stands. */
    Source sourceOf(int codePoint) {
        return sourceAt(Math.max(0, text.indexOf(codePoint)));
    }

    private Source sourceAt(int index) {
        return new Source(file, (int) (text.substring(0, index) + ".").lines().count());
    }

    /** Notes that the parser has finished a value. */
    void madeHeadway() {
        unbroken = 0;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
        if (position == text.length()) {
            return -1;
        }
        int end = Math.min(text.length(), position + length);
        if (end - position > 1 && Character.isHighSurrogate(text.charAt(end - 1))) {
            end--; // Some versions of SnakeYAML fail on half a character at the end of their buffer.
        }
        int count = end - position;
        for (int i = 0; i < count; i++) {
            char c = text.charAt(position++);
            buffer[offset + i] = c;
            unbroken = c == '\n' || c == '\r' ? 0 : unbroken + 1;
        }
        // The parser reads ahead, so leave it room to finish a value that is just within the limit.
        if (unbroken > Limits.VALUE_LENGTH + 4 * length) {
            throw tooLong(sourceAt(position));
        }
        return count;
    }

    static InvalidRoutesException tooLong(Source source) {
        return Mistakes.refusal(
                source,
                "A value or comment is longer than " + Limits.format(Limits.VALUE_LENGTH) + " characters.",
                "Shorten it, or check that this file is meant to hold routes.");
    }

    @Override
    public void close() {}
}
