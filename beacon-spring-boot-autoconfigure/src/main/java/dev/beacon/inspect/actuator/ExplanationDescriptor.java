package dev.beacon.inspect.actuator;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.RouterError;
import dev.beacon.inspect.explain.Explained;
import dev.beacon.inspect.explain.Verdicts;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/**
 * An explanation in JSON. {@code outcome} is about the whole application, and the rest about Beacon's routes alone.
 * {@code status} is set only where no route's handler is called.
 */
public record ExplanationDescriptor(
        String method,
        String url,
        String readAs,
        boolean found,
        @Nullable Integer status,
        @Nullable RouterError error,
        @Nullable String redirect,
        List<String> allowedMethods,
        @Nullable RouteDescriptor route,
        @Nullable String fallback,
        Map<String, @Nullable Object> params,
        Map<String, String> finders,
        List<String> middleware,
        List<String> auth,
        List<NearMissDescriptor> nearMisses,
        OutcomeDescriptor outcome)
        implements OperationResponseBody {

    static ExplanationDescriptor of(Explained explained) {
        RouteMatch match = explained.match();
        Route route = match.getRoute();
        Endpoint endpoint = explained.endpoint();
        return new ExplanationDescriptor(
                explained.method(),
                explained.url(),
                explained.readAs(),
                match.isFound(),
                match.isFound() ? null : match.getStatus(),
                match.getError(),
                match.getRedirect(),
                List.copyOf(match.getAllowedMethods()),
                route == null ? null : RouteDescriptor.of(route),
                explained.fallback(),
                match.getParams(),
                explained.finders(),
                match.getMiddleware(),
                explained.auth(),
                nearMisses(explained, miss -> miss.route() != null),
                new OutcomeDescriptor(
                        explained.by(),
                        endpoint == null ? null : EndpointDescriptor.of(endpoint, null),
                        explained.status(),
                        Verdicts.of(explained),
                        List.copyOf(explained.allowedMethods()),
                        explained.notes(),
                        nearMisses(explained, miss -> miss.route() == null)));
    }

    private static List<NearMissDescriptor> nearMisses(Explained explained, Predicate<NearMiss> wanted) {
        return explained.nearMisses().stream()
                .filter(wanted)
                .map(NearMissDescriptor::of)
                .toList();
    }

    /** What the whole application does. Its near misses are those that are not routes. */
    public record OutcomeDescriptor(
            Explained.Responder by,
            @Nullable EndpointDescriptor endpoint,
            @Nullable Integer status,
            @Nullable String verdict,
            List<String> allowedMethods,
            List<String> notes,
            List<NearMissDescriptor> nearMisses) {}

    /** An endpoint that came close. */
    public record NearMissDescriptor(
            EndpointDescriptor endpoint, @Nullable RouteDescriptor route, Explanation.Reason reason, String detail) {

        static NearMissDescriptor of(NearMiss miss) {
            Route route = miss.route();
            return new NearMissDescriptor(
                    EndpointDescriptor.of(miss.endpoint(), null),
                    route == null ? null : RouteDescriptor.of(route),
                    miss.reason(),
                    miss.detail());
        }
    }
}
