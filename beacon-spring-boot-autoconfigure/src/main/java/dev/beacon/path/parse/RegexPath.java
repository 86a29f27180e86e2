package dev.beacon.path.parse;

import dev.beacon.path.constraint.Constraints;
import dev.beacon.path.constraint.Expression;
import dev.beacon.support.Mistake;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The expression after a {@code ~}, divided into its leading plain segments and the rest.
 *
 * @param captures the named groups
 */
record RegexPath(List<String> literals, String rest, Expression expression, List<PathToken.Capture> captures) {

    /** A whole segment of plain text: what follows is the end, or a slash that no quantifier makes optional. */
    private static final Pattern PLAIN_SEGMENT = Pattern.compile(
            "\\\\?/((?:[\\p{L}\\p{Nd}_~@,=:!&'-]|\\\\[._+$-])++)(?=\\z|\\\\?/(?![?*{]|\\\\Q\\\\E|\\(\\?[a-zA-Z-]*\\)))");

    /** The expression starts at {@code offset} in {@code shown}. */
    static RegexPath parse(String written, String shown, int offset) {
        String regex = Constraints.withoutAnchors(written);
        int start = offset + (written.startsWith("^") ? 1 : 0);
        if (regex.isEmpty() || Character.isLetterOrDigit(regex.charAt(0))) {
            throw new Mistake(
                    "A regex path must match the slash that a path starts with.",
                    shown,
                    offset - 1,
                    "Start it with '~/', or write '\\~' for a literal tilde.");
        }
        Expression whole = compile(regex, shown, start);
        List<PathToken.Capture> captures = whole.namedGroups().stream()
                .map(group ->
                        new PathToken.Capture(group.name(), null, false, group.optional(), start + group.position()))
                .toList();
        List<String> literals = new ArrayList<>();
        int end = 0;
        // A look-behind must still see the text before it.
        if (!whole.hasAlternatives() && !regex.contains("(?<=") && !regex.contains("(?<!")) {
            Matcher plain = PLAIN_SEGMENT.matcher(regex);
            while (plain.region(end, regex.length()).lookingAt()) {
                literals.add(plain.group(1).replace("\\", ""));
                end = plain.end();
            }
        }
        String rest = regex.substring(end);
        return new RegexPath(literals, rest, end == 0 ? whole : compile(rest, shown, start + end), captures);
    }

    private static Expression compile(String regex, String shown, int start) {
        try {
            return Expression.compile(regex);
        } catch (Mistake mistake) {
            throw mistake.within(shown, start);
        }
    }
}
