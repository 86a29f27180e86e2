package dev.beacon.path.constraint;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells RE2/J which characters a piece such as {@code \p{L}} or {@code [a-z[0-9]]} matches in {@code java.util.regex}.
 * RE2/J reads some classes in another way, folds case in another way, and knows only Unicode 6. So the JDK is asked
 * about every character, and RE2/J gets the answer as a list of ranges.
 */
final class CharacterSets {

    /** The usual pieces, on which the engines agree unless a flag is set. */
    private static final Pattern AGREED =
            Pattern.compile("\\.|\\\\[dw.]|\\[\\^?(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\\d-\\d|\\\\[dw.]|[\\d_.,/])++-?]");

    /**
     * The pieces that may match only some of the characters beyond U+FFFF. Only for these is the JDK asked about each
     * such character, which takes twenty times as long.
     */
    private static final Pattern BEYOND_BMP =
            Pattern.compile("U.*\\\\[dDsSwW]|\\\\[pPN]|\\\\x\\{\\w{5}|\\\\u[dD]|[^\\x00-\\uFFFF]");

    private static final Map<String, String> KNOWN = new ConcurrentHashMap<>();

    private CharacterSets() {}

    /** {@code flags} are the inline flags in force, such as {@code (?i)}, and {@code piece} matches one character. */
    static String forRe2(String flags, String piece) {
        if (flags.isEmpty() && AGREED.matcher(piece).matches()) {
            return piece;
        }
        if (flags.isEmpty() && piece.codePointCount(0, piece.length()) == 1) {
            return escaped(piece.codePointAt(0));
        }
        return KNOWN.computeIfAbsent(flags + piece, CharacterSets::ranges);
    }

    /** One character, as both engines read it. */
    static String escaped(int codePoint) {
        return "\\x{" + Integer.toHexString(codePoint) + "}";
    }

    private static String ranges(String piece) {
        int last = BEYOND_BMP.matcher(piece).find() ? Character.MAX_CODE_POINT : Character.MIN_SUPPLEMENTARY_CODE_POINT;
        StringBuilder all = new StringBuilder();
        for (int c = 0; c <= last; c++) {
            if (c < Character.MIN_SURROGATE || c > Character.MAX_SURROGATE) {
                all.appendCodePoint(c);
            }
        }
        // Start with a lone surrogate, which no decoded text has. The class is then never empty, and never a pair like
        // [Aa], which RE2/J turns into a case-insensitive letter and then confuses with a plain letter.
        StringBuilder ranges = new StringBuilder("[\\x{D800}");
        Matcher run = Pattern.compile(piece + "+", Expression.JDK_FLAGS).matcher(all.toString());
        while (run.find()) {
            int to = run.end() == all.length() ? Character.MAX_CODE_POINT : all.codePointBefore(run.end());
            ranges.append(escaped(all.codePointAt(run.start()))).append('-').append(escaped(to));
        }
        return ranges.append(']').toString();
    }
}
