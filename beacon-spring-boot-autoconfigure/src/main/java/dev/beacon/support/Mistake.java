package dev.beacon.support;

import org.jspecify.annotations.Nullable;

/**
 * Something wrong in one declaration. Whoever finds it says what and how to mend it; the compiler adds the file and
 * line, and reports all of them together.
 */
public final class Mistake extends RuntimeException {

    private final String problem;
    private final @Nullable String text;
    private final int position;
    private final String remedy;

    /** Both texts are whole sentences. */
    public Mistake(String problem, String remedy) {
        this(problem, null, -1, remedy);
    }

    /** A mistake inside {@code text}, shown with a caret under {@code position} unless that is negative. */
    public Mistake(String problem, @Nullable String text, int position, String remedy) {
        super(problem + " " + remedy, null, false, false);
        this.problem = problem;
        this.text = text;
        this.position = position;
        this.remedy = remedy;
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
        return remedy;
    }
}
