package dev.beacon.support;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an explanation needs to know of a match, beyond what the API tells. */
public interface Answering {

    /** The handler that runs, in words: the winner's or a fallback's. */
    @Nullable
    String targetHandler();

    /** The checks that run before it, those of each {@code when} too. */
    List<String> targetAuth();
}
