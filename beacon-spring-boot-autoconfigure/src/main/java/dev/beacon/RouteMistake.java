package dev.beacon;

import dev.beacon.support.Texts;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One mistake in the routes.
 *
 * @param source where it was made
 * @param problem what is wrong
 * @param text the path, domain or expression that holds it, if any
 * @param position the index in {@code text} to point at, or -1
 * @param remedy how to mend it
 */
public record RouteMistake(
        Source source, String problem, @Nullable String text, int position, String remedy) implements Serializable {

    /** A mistake with no text to point into. */
    public RouteMistake(Source source, String problem, String remedy) {
        this(source, problem, null, -1, remedy);
    }

    /** The place and the problem, the text with a caret, and the remedy, each on a line of its own. */
    @Override
    public String toString() {
        StringBuilder report = new StringBuilder(Texts.printable(source + ": " + problem));
        if (text != null) {
            report.append("\n    ").append(Texts.printable(text));
            if (position >= 0) {
                String before = Texts.printable(text.substring(0, Math.min(position, text.length())));
                int column = before.codePointCount(0, before.length());
                report.append("\n    ").append(" ".repeat(column)).append('^');
            }
        }
        return report.append("\n  ").append(Texts.printable(remedy)).toString();
    }
}
