package dev.beacon.inspect.actuator;

import dev.beacon.Explanation;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.RouterError;
import dev.beacon.support.Answering;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;

/** An explanation in JSON. {@code status} is that of Beacon's own answer, where no route's handler is called. */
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
        List<NearMissDescriptor> nearMisses)
        implements OperationResponseBody {

    static ExplanationDescriptor of(Explanation explanation) {
        RouteMatch match = explanation.match();
        Route route = match.getRoute();
        Answering answering = (Answering) match;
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
                        .toList());
    }

    /** A route that came close. */
    public record NearMissDescriptor(RouteDescriptor route, Explanation.Reason reason, String detail) {}
}
