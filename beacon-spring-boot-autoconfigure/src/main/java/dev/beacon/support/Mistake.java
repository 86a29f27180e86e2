package dev.beacon.support;

import dev.beacon.RouteMistake;
import dev.beacon.Source;
import java.util.Collection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong in one declaration, with its remedy. Throw it to give up on that declaration or value. {@link Mistakes}
 * catches it, adds the file and line if it has none, and reports it as a {@code RouteMistake} together with all others.
 */
public final class Mistake extends RuntimeException {

    private final @Nullable Source source;
    private final String problem;
    private final @Nullable String text;
    private final int position;
    private final String plainRemedy;
    private transient @Nullable Supplier<String> suggestion;

    /** Both texts are whole sentences. */
    public Mistake(String problem, String remedy) {
        this(problem, null, -1, remedy);
    }

    /** For code that knows the line better than its caller does, as the YAML reader knows the line of one key. */
    public Mistake(Source source, String problem, String remedy) {
        this(source, problem, null, -1, remedy);
    }

    /** A mistake inside {@code text}, shown with a caret under {@code position} unless that is negative. */
    public Mistake(String problem, @Nullable String text, int position, String remedy) {
        this(null, problem, text, position, remedy);
    }

    public Mistake(@Nullable Source source, String problem, @Nullable String text, int position, String remedy) {
        super(null, null, false, false);
        this.source = source;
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
        return new Mistake(source, problem, whole, Math.max(0, offset + Math.max(0, position)), remedy());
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

    /** This mistake as it is reported, but without suggestions. It stands at {@code place} unless it knows its own. */
    RouteMistake at(Source place) {
        return new RouteMistake(source != null ? source : place, problem, text, position, plainRemedy);
    }

    @Override
    public String getMessage() {
        return problem + " " + remedy();
    }
}
