package dev.beacon.table;

import dev.beacon.path.Percent;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Makes text that is already mostly a URL safe to put in a header or page. */
public final class UrlText {

    private static final String LEGAL_MARKS = "-._~!$&'()*+,;=:@/?#";
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

    private UrlText() {}

    /** Encodes what no URL may hold, and keeps delimiters and escapes. */
    public static String encodeIllegal(String text) {
        int legal = 0;
        while (legal < text.length() && isLegal(text, legal)) {
            legal++;
        }
        if (legal == text.length()) {
            return text;
        }
        StringBuilder encoded = new StringBuilder().append(text, 0, legal);
        for (int i = legal; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            String character = Character.toString(text.codePointAt(i));
            encoded.append(
                    isLegal(text, i) ? character : ESCAPES.formatHex(character.getBytes(StandardCharsets.UTF_8)));
        }
        return encoded.toString();
    }

    /** The path with exactly one leading slash, since a browser reads {@code //x} and {@code /\x} as a host. */
    public static String local(String path) {
        int first = 0;
        while (first < path.length() && path.charAt(first) == '/') {
            first++;
        }
        return encodeIllegal(first == 1 ? path : "/" + path.substring(first));
    }

    /** A query as it was sent, but for the fields of these names and with what no query may hold encoded. */
    public static String queryWithout(Set<String> names, @Nullable String query) {
        StringJoiner rest = new StringJoiner("&");
        for (String field : StringUtils.tokenizeToStringArray(query, "&")) {
            String name = Percent.decode(field.split("=", 2)[0].replace('+', ' '));
            if (name == null || !names.contains(name)) {
                rest.add(encodeIllegal(field.replace("#", "%23")));
            }
        }
        return rest.toString();
    }

    private static boolean isLegal(String text, int index) {
        char c = text.charAt(index);
        if (c == '%') {
            return Percent.isEscape(text, index);
        }
        return (c < 128 && Character.isLetterOrDigit(c)) || LEGAL_MARKS.indexOf(c) >= 0;
    }
}
