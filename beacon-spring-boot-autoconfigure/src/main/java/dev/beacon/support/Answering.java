package dev.beacon.support;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a match knows of its target, the route or fallback that runs, for packages that cannot name the table. */
public interface Answering {

    /** The handler that runs, in words: the winner's or a fallback's. */
    @Nullable
    String targetHandler();

    /** The checks that run before it, those of each {@code when} too. */
    List<String> targetAuth();

    /** For the match of an explanation, what the whole application does with the request. */
    default @Nullable Outcome<?> outcome() {
        return null;
    }
}
