package dev.beacon.path;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/** Percent-encoding, always of UTF-8. */
public final class Percent {

    private Percent() {}

    public static String encodeQuery(String text) {
        return UriUtils.encode(text, StandardCharsets.UTF_8);
    }

    /** Encodes a semicolon too, which would start matrix variables. */
    static String encodeSegment(String text) {
        return UriUtils.encodePathSegment(text, StandardCharsets.UTF_8).replace(";", "%3B");
    }

    /** Encodes a segment's ASCII only, so that other scripts stay readable. */
    static String encodeDelimiters(String text) {
        if (encodeSegment(text).equals(text)) {
            return text;
        }
        StringBuilder encoded = new StringBuilder();
        text.chars().forEach(c -> encoded.append(c < 128 ? encodeSegment(Character.toString(c)) : (char) c));
        return encoded.toString();
    }

    /** Null if an escape is broken or the bytes are not UTF-8, for which Spring's decoder would put in U+FFFD. */
    public static @Nullable String decode(String text) {
        int i = text.indexOf('%');
        if (i < 0) {
            return text;
        }
        StringBuilder decoded = new StringBuilder(text.length()).append(text, 0, i);
        byte[] bytes = new byte[text.length() / 3];
        while (i < text.length()) {
            int count = 0;
            for (; text.startsWith("%", i); i += 3) {
                if (!isEscape(text, i)) {
                    return null;
                }
                bytes[count++] = (byte) HexFormat.fromHexDigits(text, i + 1, i + 3);
            }
            if (count == 0) {
                decoded.append(text.charAt(i++));
            } else if (!appendUtf8(bytes, count, decoded)) {
                return null;
            }
        }
        return decoded.toString();
    }

    /** Whether two hex digits follow the percent sign at that index. */
    public static boolean isEscape(String text, int at) {
        return at + 2 < text.length()
                && HexFormat.isHexDigit(text.charAt(at + 1))
                && HexFormat.isHexDigit(text.charAt(at + 2));
    }

    private static boolean appendUtf8(byte[] bytes, int count, StringBuilder target) {
        if (count == 1 && bytes[0] >= 0) {
            target.append((char) bytes[0]);
            return true;
        }
        try {
            target.append(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, count)));
            return true;
        } catch (CharacterCodingException ex) {
            return false;
        }
    }

    /** Whether the text holds half of a surrogate pair, which UTF-8 cannot carry. */
    public static boolean hasBrokenCharacter(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return !StandardCharsets.UTF_8.newEncoder().canEncode(text);
            }
        }
        return false;
    }
}
