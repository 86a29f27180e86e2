package dev.beacon.middleware;

import dev.beacon.support.SignedIn;
import java.util.List;

/**
 * What one declaration says of middleware and auth, with placeholders resolved.
 *
 * @param place names the declaration the same way on every instance and across reloads, for state such as a throttle's
 * @param added instances, classes and names
 * @param removed instances, classes and names
 * @param checks each {@link SignedIn}, a text or an {@code AuthCheck}
 */
public record ChainOptions(
        String place,
        List<Object> added,
        List<Object> removed,
        boolean removeAll,
        List<Object> checks,
        boolean withoutAuth) {}
