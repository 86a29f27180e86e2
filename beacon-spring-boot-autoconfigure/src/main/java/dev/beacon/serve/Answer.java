package dev.beacon.serve;

import dev.beacon.table.Match;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerMapping;

/** Who would answer a request. See {@link Routing#foresee}. */
public sealed interface Answer {

    /** The match, if Beacon answers. */
    default @Nullable Match match() {
        return null;
    }

    /** It is 200 where a handler is called. */
    int status();

    /** The {@code Allow} header of a 405 or of the answer to OPTIONS; else empty. */
    Set<String> allowedMethods();

    /** A route, a mounted method, a fallback, or one of Beacon's own answers, such as a redirect or a plain 404. */
    record ByBeacon(Match match) implements Answer {

        @Override
        public int status() {
            return match.getStatus();
        }

        @Override
        public Set<String> allowedMethods() {
            return match.getAllowedMethods();
        }
    }

    /**
     * A handler of another mapping.
     *
     * @param pattern the one that matched, which not every mapping tells
     */
    record ByHandler(
            HandlerMapping mapping,
            Object handler,
            @Nullable String pattern) implements Answer {

        @Override
        public int status() {
            return 200;
        }

        @Override
        public Set<String> allowedMethods() {
            return Set.of();
        }
    }

    /** Spring, without a handler: it refuses the request, or it tells the methods for OPTIONS. */
    record ByStatus(
            int status,
            Set<String> allowedMethods,
            @Nullable Exception cause) implements Answer {}
}
