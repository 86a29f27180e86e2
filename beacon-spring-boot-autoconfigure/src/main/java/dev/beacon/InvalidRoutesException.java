package dev.beacon;

import java.util.List;
import java.util.StringJoiner;

/**
 * The routes hold mistakes. It fails the start, or a {@link Router#reload() reload}, and its message reports them all.
 *
 * <p>A {@link Routes} bean that reads routes from elsewhere may throw it too, to have its findings reported with the
 * rest.
 */
public final class InvalidRoutesException extends RuntimeException {

    /**
     * One slip in a generated file can repeat on every line, so the message shows only this many mistakes.
     */
    private static final int MOST_SHOWN = 100;

    private final List<RouteMistake> mistakes;

    /** Reports these mistakes. */
    public InvalidRoutesException(List<RouteMistake> mistakes) {
        super(report(mistakes));
        this.mistakes = List.copyOf(mistakes);
    }

    /** Every mistake that was found. */
    public List<RouteMistake> getMistakes() {
        return mistakes;
    }

    private static String report(List<RouteMistake> mistakes) {
        StringJoiner report = new StringJoiner("\n\n");
        report.add("Beacon found %d %s in the routes:"
                .formatted(mistakes.size(), mistakes.size() == 1 ? "mistake" : "mistakes"));
        mistakes.stream().limit(MOST_SHOWN).forEach(mistake -> report.add(mistake.toString()));
        if (mistakes.size() > MOST_SHOWN) {
            report.add("... and %d more.".formatted(mistakes.size() - MOST_SHOWN));
        }
        return report.toString();
    }
}
