package dev.beacon.pattern;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Percent-encoding, always of UTF-8. */
public final class Percent {

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final boolean[] IN_QUERY = unreservedAnd("");
    private static final boolean[] IN_SEGMENT = unreservedAnd("!$&'()*+,=:@");
    private static final boolean[] IN_RAW_PATH = unreservedAnd("!$&'()*+,=:@/;%");

    private Percent() {}

    static String encodeQuery(String text) {
        return encode(text, IN_QUERY);
    }

    static String encodeSegment(String text) {
        return encode(text, IN_SEGMENT);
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

    /**
     * Encodes what a path that is already encoded must not hold. Browsers read a backslash as a slash and skip tabs,
     * so either could turn a redirect into the address of another host.
     */
    public static String encodeStrays(String rawPath) {
        return encode(rawPath, IN_RAW_PATH);
    }

    /** Null if an escape is broken or the bytes are not UTF-8. */
    static @Nullable String decode(String text) {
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

    private static boolean isEscape(String text, int at) {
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
    static boolean hasBrokenCharacter(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return !StandardCharsets.UTF_8.newEncoder().canEncode(text);
            }
        }
        return false;
    }

    private static String encode(String text, boolean[] allowed) {
        int clean = 0;
        while (clean < text.length() && text.charAt(clean) < allowed.length && allowed[text.charAt(clean)]) {
            clean++;
        }
        if (clean == text.length()) {
            return text;
        }
        StringBuilder encoded = new StringBuilder(text.length() + 16).append(text, 0, clean);
        for (byte b : text.substring(clean).getBytes(StandardCharsets.UTF_8)) {
            if (b >= 0 && allowed[b]) {
                encoded.append((char) b);
            } else {
                HEX.toHexDigits(encoded.append('%'), b);
            }
        }
        return encoded.toString();
    }

    private static boolean[] unreservedAnd(String others) {
        boolean[] allowed = new boolean[128];
        for (char c = 0; c < allowed.length; c++) {
            allowed[c] = Character.isLetterOrDigit(c) || ("-._~" + others).indexOf(c) >= 0;
        }
        return allowed;
    }
}
