package dev.beacon.support;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a match knows of its target, the route or fallback that runs, for packages that cannot name the table. */
public interface Answering {

    /** The handler that runs, in words: the winner's or a fallback's. */
    @Nullable
    String targetHandler();

    /** The checks that run before it, those of each {@code when} too. */
    List<String> targetAuth();

    /** Its attributes. A fallback's are not those of the route that won. */
    Map<String, Object> targetAttributes();

    /** Whether it is a mounted method, whose arguments follow Spring's rules. */
    boolean targetIsMounted();

    /** Whether the answer of one of those checks may depend on this parameter. */
    boolean isReadByCheck(String parameter);

    /** The values for a link to the named route, with this request's for the parameters in its {@code withUrlDefaults}. */
    Map<String, ?> withUrlDefaults(String route, Map<String, ?> given);

    /** For the match of an explanation, what the whole application does with the request. */
    default @Nullable Outcome<?> outcome() {
        return null;
    }
}
