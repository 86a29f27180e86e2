package dev.beacon.inspect.actuator;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.RouterError;
import dev.beacon.inspect.explain.ExplainedMatch;
import dev.beacon.support.Answering;
import dev.beacon.support.Outcome;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/**
 * An explanation in JSON. {@code outcome} is about the whole application, and the rest about Beacon's routes alone.
 * {@code status} is set only where no route's handler is called.
 */
public record ExplanationDescriptor(
        String method,
        String url,
        boolean found,
        @Nullable Integer status,
        @Nullable RouterError error,
        @Nullable String redirect,
        List<String> allowedMethods,
        @Nullable RouteDescriptor route,
        @Nullable String fallback,
        Map<String, @Nullable Object> params,
        List<String> middleware,
        List<String> auth,
        List<NearMissDescriptor> nearMisses,
        @Nullable OutcomeDescriptor outcome)
        implements OperationResponseBody {

    static ExplanationDescriptor of(Explanation explanation) {
        RouteMatch match = explanation.match();
        Route route = match.getRoute();
        Answering answering = (Answering) match;
        Outcome<Endpoint> outcome = ExplainedMatch.outcomeOf(explanation);
        return new ExplanationDescriptor(
                explanation.method(),
                explanation.url(),
                match.isFound(),
                match.isFound() ? null : match.getStatus(),
                match.getError(),
                match.getRedirect(),
                List.copyOf(match.getAllowedMethods()),
                route == null ? null : RouteDescriptor.of(route),
                match.isFound() ? null : answering.targetHandler(),
                match.getParams(),
                match.getMiddleware(),
                answering.targetAuth(),
                explanation.nearMisses().stream()
                        .map(miss ->
                                new NearMissDescriptor(RouteDescriptor.of(miss.route()), miss.reason(), miss.detail()))
                        .toList(),
                outcome == null ? null : OutcomeDescriptor.of(outcome));
    }

    /** See {@link Outcome}. Its near misses are those that are no routes. */
    public record OutcomeDescriptor(
            Outcome.Responder by,
            @Nullable EndpointDescriptor endpoint,
            @Nullable Integer status,
            List<String> allowedMethods,
            List<String> notes,
            List<CloseDescriptor> nearMisses) {

        static OutcomeDescriptor of(Outcome<Endpoint> outcome) {
            Endpoint endpoint = outcome.endpoint();
            return new OutcomeDescriptor(
                    outcome.by(),
                    endpoint == null ? null : EndpointDescriptor.of(endpoint, null),
                    outcome.status(),
                    List.copyOf(outcome.allowedMethods()),
                    outcome.notes(),
                    outcome.nearMisses().stream()
                            .filter(miss -> miss.endpoint().getKind() != Endpoint.Kind.ROUTE)
                            .map(miss -> new CloseDescriptor(
                                    EndpointDescriptor.of(miss.endpoint(), null), miss.reason(), miss.detail()))
                            .toList());
        }
    }

    /** An endpoint that came close. */
    public record CloseDescriptor(EndpointDescriptor endpoint, String reason, String detail) {}

    /** A route that came close. */
    public record NearMissDescriptor(RouteDescriptor route, Explanation.Reason reason, String detail) {}
}
