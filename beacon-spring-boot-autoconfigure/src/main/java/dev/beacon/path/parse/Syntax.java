package dev.beacon.path.parse;

import dev.beacon.path.constraint.Constraint;
import dev.beacon.path.constraint.Constraints;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.List;

/** A cursor over declared text, and the syntax of parameters, which paths and domains share. */
abstract class Syntax {

    final String text;
    int index;

    /** All parameters and wildcards that were read so far, from the left. */
    final List<PathToken.Capture> captures = new ArrayList<>();

    private final String shown;
    private final Constraints constraints;

    /** Mistakes quote {@code shown}, which starts with {@code text}. */
    Syntax(String text, String shown, Constraints constraints) {
        this.text = text;
        this.shown = shown;
        this.constraints = constraints;
    }

    final Mistake mistake(int position, String problem, String remedy) {
        return new Mistake(problem, shown, position, remedy);
    }

    final boolean at(char c) {
        return index < text.length() && text.charAt(index) == c;
    }

    final boolean skip(char c) {
        boolean found = at(c);
        index += found ? 1 : 0;
        return found;
    }

    final boolean atParameter() {
        return at('{') || (at(':') && startsName(index + 1));
    }

    /** Reads {@code :name}, or braces such as <code>{name}</code>, <code>{*name}</code> and <code>{name?:int}</code>. */
    final PathToken.Capture parameter() {
        int start = index;
        if (skip(':')) {
            return new PathToken.Capture(name(false), null, false, false, start);
        }
        index++;
        boolean wildcard = skip('*');
        String name = name(true);
        if (name.isEmpty() && index < text.length()) {
            throw mistake(
                    index,
                    "A parameter's name must start with a letter or '_'.",
                    "Write it as in '{id}', or write '\\{' for a literal brace.");
        }
        boolean optional = skip('?');
        Constraint inline = skip(':') ? inlineConstraint(start) : null;
        if (index == text.length()) {
            throw unclosed(start);
        }
        if (!skip('}')) {
            throw mistake(
                    index,
                    "A parameter's name cannot hold " + Texts.quote(Character.toString(text.codePointAt(index))) + ".",
                    "Close the braces after the name, or put a ':' before a constraint, as in '{id:int}'.");
        }
        return new PathToken.Capture(name, inline, wildcard, optional, start);
    }

    /** Empty if no name starts here. */
    final String name(boolean inBraces) {
        int start = index;
        if (startsName(index)) {
            while (index < text.length() && (continuesName(text.codePointAt(index)) || (inBraces && at('-')))) {
                index += Character.charCount(text.codePointAt(index));
            }
        }
        return text.substring(start, index);
    }

    private boolean startsName(int position) {
        return position < text.length()
                && (text.charAt(position) == '_' || Character.isLetter(text.codePointAt(position)));
    }

    private static boolean continuesName(int c) {
        // Allow combining marks: scripts such as Devanagari write their vowels with them.
        return c == '_'
                || Character.isLetterOrDigit(c)
                || Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }

    private Constraint inlineConstraint(int brace) {
        int start = index;
        int end = closingBrace(true);
        // If a character class is left open, report that rather than a missing brace.
        index = end >= 0 ? end : closingBrace(false);
        if (index < 0) {
            throw unclosed(brace);
        }
        try {
            return constraints.parse(text.substring(start, index));
        } catch (Mistake mistake) {
            throw mistake.within(shown, start);
        }
    }

    private int closingBrace(boolean skipClasses) {
        int depth = 0;
        boolean inClass = false;
        for (int i = index; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
            char c = text.charAt(i);
            if (c == '[' || c == ']') {
                inClass = skipClasses && c == '[';
            } else if (c == '{' && !inClass) {
                depth++;
            } else if (c == '}' && !inClass && --depth < 0) {
                return i;
            }
        }
        return -1;
    }

    private Mistake unclosed(int brace) {
        return mistake(brace, "This '{' is never closed.", "Add the '}', or write '\\{' for a literal brace.");
    }
}
