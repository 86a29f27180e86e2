package dev.beacon.path.parse;

import dev.beacon.path.PathText;
import dev.beacon.path.Percent;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;

/** Reads the plain part of a path into {@link PathToken}s. */
final class PathSyntax extends Syntax {

    private int depth;

    PathSyntax(String plain, String shown, Constraints constraints) {
        super(plain, shown, constraints);
    }

    List<PathToken> parse() {
        List<PathToken> parts = sequence();
        if (index < text.length()) {
            throw mistake(index, "This ')' closes nothing.", "Remove it, or write '\\)' for a literal parenthesis.");
        }
        return parts;
    }

    private List<PathToken> sequence() {
        List<PathToken> parts = new ArrayList<>();
        while (index < text.length() && !at(')')) {
            if (at('/')) {
                parts.add(slash());
            } else if (at('(')) {
                parts.add(optionalPart());
            } else if (at('*')) {
                add(wildcard(), parts);
            } else if (atParameter()) {
                add(parameter(), parts);
            } else {
                parts.add(literal());
            }
        }
        return parts;
    }

    private PathToken slash() {
        if (text.startsWith("//", index)) {
            throw mistake(
                    index + 1,
                    "The path has an empty segment, which no request can match.",
                    index > 0 && text.charAt(index - 1) == ':'
                            ? "Give only the path here, and the host with 'domain'."
                            : "Remove one of the slashes.");
        }
        return new PathToken.Slash(index++);
    }

    private PathToken optionalPart() {
        int start = index++;
        if (at('?')) {
            throw regexCharacter(start, "(?");
        }
        if (++depth >= Expansion.MAX_FORMS) {
            throw Expansion.tooManyForms(text, start);
        }
        List<PathToken> parts = sequence();
        depth--;
        if (!skip(')')) {
            throw mistake(
                    start,
                    "This optional part is never closed.",
                    "Add the ')', or write '\\(' for a literal parenthesis.");
        }
        if (parts.isEmpty()) {
            throw mistake(
                    start, "This optional part is empty.", "Remove it, or write '\\(\\)' for literal parentheses.");
        }
        return new PathToken.OptionalPart(parts, start);
    }

    private PathToken.Capture wildcard() {
        int start = index++;
        return new PathToken.Capture(skip('*') ? "" : name(false), null, true, false, start);
    }

    private void add(PathToken.Capture written, List<PathToken> parts) {
        if (written.wildcard() && captures.stream().anyMatch(PathToken.Capture::wildcard)) {
            throw mistake(
                    written.position(),
                    "A path can have only one wildcard, or there would be no telling where the first one ends.",
                    "Make one of them a parameter, or use a regex path, which starts with '~'.");
        }
        PathToken.Capture capture = depth == 0
                ? written
                : new PathToken.Capture(written.name(), written.inline(), written.wildcard(), true, written.position());
        captures.add(capture);
        if (written.optional()) {
            List<PathToken> optional = takeSeparator(parts);
            optional.add(capture);
            parts.add(new PathToken.OptionalPart(optional, capture.position()));
        } else {
            parts.add(capture);
        }
    }

    /** An optional parameter at the end of a segment makes the slash or dot before it optional too. */
    private List<PathToken> takeSeparator(List<PathToken> parts) {
        List<PathToken> separator = new ArrayList<>();
        int last = parts.size() - 1;
        if (last >= 0 && (index == text.length() || at('/') || at('(') || at(')'))) {
            if (parts.get(last) instanceof PathToken.Slash) {
                separator.add(parts.remove(last));
            } else if (parts.get(last) instanceof PathToken.LiteralText before
                    && before.text().endsWith(".")) {
                String kept = before.text().substring(0, before.text().length() - 1);
                parts.remove(last);
                if (!kept.isEmpty()) {
                    parts.add(new PathToken.LiteralText(kept, before.position()));
                }
                separator.add(new PathToken.LiteralText(".", before.position()));
            }
        }
        return separator;
    }

    private PathToken literal() {
        int start = index;
        while (index < text.length() && isWordCharacter(text.charAt(index))) {
            index++;
        }
        if (index == text.length() || at('/')) {
            // Nearly every literal is one word, in which there is nothing to decode or refuse.
            return new PathToken.LiteralText(text.substring(start, index), start);
        }
        StringBuilder literal = new StringBuilder(text.substring(start, index));
        while (index < text.length() && "/()*".indexOf(text.charAt(index)) < 0 && !atParameter()) {
            if (at('\\') && index + 1 < text.length() && PathText.ESCAPABLE.indexOf(text.charAt(index + 1)) >= 0) {
                index++;
            } else {
                refuseStray(text.charAt(index));
            }
            literal.append(text.charAt(index++));
        }
        String decoded = Percent.decode(literal.toString());
        if (decoded == null) {
            throw mistake(
                    text.indexOf('%', start),
                    "A percent-escape here is broken, or is not UTF-8.",
                    "Write the character itself, or '%25' for a percent sign.");
        }
        if (Percent.hasBrokenCharacter(decoded)) {
            throw mistake(start, "The path holds half of a Unicode character.", "Type the character again.");
        }
        return new PathToken.LiteralText(decoded, start);
    }

    private static boolean isWordCharacter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' || c == '_';
    }

    private void refuseStray(char c) {
        switch (c) {
            case '[', ']', '|', '^' -> throw regexCharacter(index, String.valueOf(c));
            case '\\' -> throw regexCharacter(index, text.substring(index, Math.min(index + 2, text.length())));
            case '}' ->
                throw mistake(index, "This '}' closes nothing.", "Remove it, or write '\\}' for a literal brace.");
            case '?' -> throw questionMark();
            default -> {
                if (Character.isISOControl(c)) {
                    throw mistake(index, "The path holds the control character " + Texts.quote(c) + ".", "Remove it.");
                }
            }
        }
    }

    private Mistake regexCharacter(int position, String found) {
        return mistake(
                position,
                Texts.quote(found) + " belongs to a regular expression, but this is a plain path.",
                "Start the path with '~' to make it a regex path, or use a constraint, as in '{id:\\d+}'."
                        + " Percent-encode a character that is meant literally.");
    }

    private Mistake questionMark() {
        boolean endsSegment = index + 1 == text.length() || text.charAt(index + 1) == '/';
        if (endsSegment && !captures.isEmpty()) {
            String name = captures.get(captures.size() - 1).name();
            if (text.startsWith(":" + name + "?", index - name.length() - 1)
                    || text.startsWith("{" + name + "}?", index - name.length() - 2)) {
                return mistake(
                        index,
                        "A '?' here does not make the parameter optional.",
                        "Write '/{%s?}' or '(/:%s)'.".formatted(name, name));
            }
        }
        return mistake(
                index,
                "A path cannot hold a query: routes are chosen without it.",
                "End the path before the '?', and read the query in the handler.");
    }
}
