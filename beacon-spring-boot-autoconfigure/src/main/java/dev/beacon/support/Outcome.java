package dev.beacon.support;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the whole application does with a request that is explained.
 *
 * @param <E> the API's {@code Endpoint}, which this package cannot name
 * @param endpoint whose handler gets the request, with the audience of this one request
 * @param status where Spring MVC answers without such a handler, as with a 405
 * @param notes whole sentences, such as which servlet filters may answer first
 * @param nearMisses the endpoints that came close, routes first
 */
public record Outcome<E>(
        Responder by,
        @Nullable E endpoint,
        @Nullable Integer status,
        Set<String> allowedMethods,
        List<String> notes,
        List<CloseEndpoint<E>> nearMisses) {

    /** Which part of the application answers. */
    public enum Responder {
        /** A route, or else what the match says. A plain 404 is Beacon's too. */
        BEACON,
        /** Another handler mapping of Spring MVC. */
        SPRING,
        /** A servlet filter or another servlet, so that Spring MVC never sees the request. */
        FILTER
    }

    /** An endpoint that came close, the name of the API's reason, and the same in words. */
    public record CloseEndpoint<E>(E endpoint, String reason, String detail) {}
}
