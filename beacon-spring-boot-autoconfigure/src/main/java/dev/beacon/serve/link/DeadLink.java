package dev.beacon.serve.link;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Thrown when a link's names are right, but one of its values would not lead back to its route or object.
 */
public final class DeadLink extends IllegalArgumentException {

    /**
     * A URL that leads nowhere. With {@code #} or an empty URL, a form would post to the current page.
     */
    private static final String NOWHERE = "about:invalid";

    private final String url;

    /** {@code url} is null where the values make no URL at all. */
    DeadLink(String message, @Nullable String url) {
        super(message);
        this.url = Objects.requireNonNullElse(url, NOWHERE);
    }

    /**
     * The URL that a template writes instead, so that one bad row of data does not fail the whole page.
     */
    public String url() {
        return url;
    }
}
