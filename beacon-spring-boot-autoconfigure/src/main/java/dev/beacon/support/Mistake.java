package dev.beacon.support;

import java.util.Collection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong in one declaration. Whoever finds it says what and how to mend it; the compiler adds the file and
 * line, and reports all of them together.
 */
public final class Mistake extends RuntimeException {

    private final String problem;
    private final @Nullable String text;
    private final int position;
    private final String plainRemedy;
    private transient @Nullable Supplier<String> suggestion;

    /** Both texts are whole sentences. */
    public Mistake(String problem, String remedy) {
        this(problem, null, -1, remedy);
    }

    /** A mistake inside {@code text}, shown with a caret under {@code position} unless that is negative. */
    public Mistake(String problem, @Nullable String text, int position, String remedy) {
        super(null, null, false, false);
        this.problem = problem;
        this.text = text;
        this.position = position;
        this.plainRemedy = remedy;
    }

    /**
     * Makes "Did you mean ...?" the remedy if a candidate is close to {@code name}. The candidates are
     * searched only if the remedy is asked for, so a thousand misspelt names do not cost a thousand searches.
     */
    public Mistake suggesting(String name, Supplier<? extends Collection<String>> candidates) {
        suggestion = () -> Suggestions.didYouMean(name, candidates.get(), plainRemedy);
        return this;
    }

    /** This mistake, shown in a longer text in which its own text starts at {@code offset}. */
    public Mistake within(String whole, int offset) {
        return new Mistake(problem, whole, Math.max(0, offset + Math.max(0, position)), remedy());
    }

    public String problem() {
        return problem;
    }

    public @Nullable String text() {
        return text;
    }

    public int position() {
        return position;
    }

    public String remedy() {
        return suggestion == null ? plainRemedy : suggestion.get();
    }

    /** The remedy without a search for {@linkplain #suggesting suggestions}. */
    public String plainRemedy() {
        return plainRemedy;
    }

    @Override
    public String getMessage() {
        return problem + " " + remedy();
    }
}
