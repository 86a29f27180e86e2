package dev.beacon.serve;

import dev.beacon.table.Match;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerMapping;

/** Who would answer a request. See {@link Routing#foresee}. */
public sealed interface Answer {

    static Answer notFound() {
        return new ByStatus(404, Set.of(), null);
    }

    /** The match, if Beacon answers. */
    default @Nullable Match match() {
        return null;
    }

    /** A route, a mounted method, a fallback, or one of Beacon's own answers, such as a redirect. */
    record ByBeacon(Match match) implements Answer {}

    /**
     * A handler of another mapping.
     *
     * @param pattern the one that matched, which not every mapping tells
     * @param lacksFile whether it serves static files, and has none for this path. Asking may read the disk.
     */
    record ByHandler(
            HandlerMapping mapping,
            Object handler,
            @Nullable String pattern,
            Supplier<Boolean> lacksFile) implements Answer {}

    /** Spring, without a handler: it refuses the request, or it tells the methods for OPTIONS. */
    record ByStatus(
            int status,
            Set<String> allowedMethods,
            @Nullable Exception cause) implements Answer {}
}
