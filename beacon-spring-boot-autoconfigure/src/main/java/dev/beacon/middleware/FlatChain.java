package dev.beacon.middleware;

import dev.beacon.auth.Check;
import java.util.List;
import java.util.Map;

/**
 * A chain as text alone. One declaration with these options, inheriting nothing, has the same chain.
 *
 * @param middleware names for {@code withMiddleware}, in order
 * @param auth texts for {@code withAuth}, outermost first; {@link #SIGNED_IN} stands for {@code withAuth()}
 * @param withoutAuth whether it is public on purpose; never so where there are checks
 * @param definitions the names in {@code middleware} that must be defined, with their members. Within one table a name
 *     always has the same members. They keep a throttle shared between the routes that share it now.
 */
public record FlatChain(
        List<String> middleware, List<String> auth, boolean withoutAuth, Map<String, List<String>> definitions) {

    /** As in a route file's {@code auth: true}. No expression has this text. */
    public static final String SIGNED_IN = Check.SIGNED_IN_TEXT;
}
