package dev.beacon.serve.link;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A link that was asked for in the right way, but one of whose values would not lead back to its route or object. */
public final class DeadLink extends IllegalArgumentException {

    /** Leads nowhere, where {@code #} or an empty URL would post a form to the current page. */
    private static final String NOWHERE = "about:invalid";

    private final String url;

    /** {@code url} is null where the values make no URL at all. */
    DeadLink(String message, @Nullable String url) {
        super(message);
        this.url = Objects.requireNonNullElse(url, NOWHERE);
    }

    /** What a page writes, so that one row of data does not take it down. */
    public String url() {
        return url;
    }
}
