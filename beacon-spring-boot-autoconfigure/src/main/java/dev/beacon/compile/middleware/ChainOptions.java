package dev.beacon.compile.middleware;

import dev.beacon.support.SignedIn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one declaration says of middleware and auth, with placeholders resolved.
 *
 * @param place where the declaration stands, such as {@code scope /admin}. It names a throttle's counts, so it is made of
 *     paths, which are the same on every instance and after an edit elsewhere in the file.
 * @param added instances, classes and names
 * @param removed instances, classes and names
 * @param checks each {@link SignedIn}, a text or an {@code AuthCheck}
 * @param namespace where the class of a check's or a throttle's method is looked for first
 */
public record ChainOptions(
        String place,
        List<Object> added,
        List<Object> removed,
        boolean removeAll,
        List<Object> checks,
        boolean withoutAuth,
        @Nullable String namespace) {}
