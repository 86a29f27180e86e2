package dev.beacon.path;

import dev.beacon.support.Mistake;
import org.jspecify.annotations.Nullable;

/**
 * A declared path while its scopes put it together, before it is parsed.
 *
 * @param plain the part in path syntax, empty for the root
 * @param regex what follows the {@code ~} of a regex path
 */
public record PathText(String plain, @Nullable String regex) {

    public static final PathText ROOT = new PathText("", null);

    /** The characters that a backslash makes literal. */
    public static final String ESCAPABLE = ":()*{}~";

    /** Adds a group's prefix or a route's path, with exactly one slash between. */
    public PathText join(String path) {
        refuseAfterRegex();
        int end = plain.length();
        while (end > 0 && plain.charAt(end - 1) == '/') {
            end--;
        }
        String base = plain.substring(0, end);
        if (path.startsWith("~")) {
            return new PathText(base, path.substring(1));
        }
        int start = 0;
        while (path.startsWith("/", start)) {
            start++;
        }
        boolean attaches = start == path.length()
                || opensWith(path, start, '/')
                || (!base.isEmpty() && opensWith(path, start, '.'));
        if (attaches) {
            return new PathText(base.concat(path.substring(start)), null);
        }
        return new PathText(base.concat(start > 0 ? path.substring(start - 1) : "/" + path), null);
    }

    /** Adds text as it is. */
    public PathText append(String text) {
        if (text.isEmpty()) {
            return this;
        }
        refuseAfterRegex();
        boolean rooted = !plain.isEmpty() || text.startsWith("/") || opensWith(text, 0, '/');
        return new PathText(rooted ? plain + text : "/" + text, null);
    }

    /** The path syntax that stands for exactly this decoded text. Slashes still separate segments. */
    public static String escape(String literal) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < literal.length(); i++) {
            char c = literal.charAt(i);
            if (ESCAPABLE.indexOf(c) >= 0) {
                escaped.append('\\').append(c);
            } else if ("%?[]|^\\".indexOf(c) >= 0 || Character.isISOControl(c)) {
                escaped.append(Percent.encodeQuery(String.valueOf(c)));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }

    /** Whether an optional part opens at {@code start} and brings its own separator. */
    private static boolean opensWith(String text, int start, char separator) {
        int i = start;
        while (text.startsWith("(", i)) {
            i++;
        }
        return i > start && i < text.length() && text.charAt(i) == separator;
    }

    private void refuseAfterRegex() {
        if (regex != null) {
            throw new Mistake(
                    "Nothing can be added to a regex path, because it matches all the rest of a request's path.",
                    toString(),
                    plain.length(),
                    "Write the addition into the regular expression, or use a plain path here.");
        }
    }

    @Override
    public String toString() {
        if (regex != null) {
            return plain + "~" + regex;
        }
        return plain.isEmpty() ? "/" : plain;
    }
}
