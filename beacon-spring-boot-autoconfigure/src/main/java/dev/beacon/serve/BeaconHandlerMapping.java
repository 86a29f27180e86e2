package dev.beacon.serve;

import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/**
 * Maps the requests that a route wins. Any other request is a miss: it is noted in the {@link RequestState} and passed
 * on to the other mappings, with {@link MissHandlerMapping} near their end.
 */
public final class BeaconHandlerMapping extends AbstractBeaconMapping {

    public static final String BEAN_NAME = "beaconHandlerMapping";

    public BeaconHandlerMapping(Routing routing, BeaconHandlerAdapter adapter, AbstractHandlerMapping annotated) {
        super(routing, adapter, annotated);
        // Annotated controllers have order 0. Functional routes also have -1, and win as their bean is defined first.
        setOrder(-1);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        // The request has a state after an earlier dispatch, or if a security matcher has asked for its route.
        RequestState state = RequestState.ifPresent(request);
        if (state != null) {
            state.miss = null;
        }
        ServedTable served = routing.current(state, request);
        if ((state == null && !served.hasOwnAnswers() && !reportsMisses) || !routing.isInOwnServlet(request)) {
            return null;
        }
        RequestPath path = Routing.dispatchedPath(request);
        Match resumed = state == null ? null : state.resumed(request, path);
        if (resumed != null) {
            // Spring's mapping finds a mounted method again by itself.
            return resumed.isInPlace() ? null : handlerFor(resumed, request, path);
        }
        Match match = served.decide(request, path);
        if (match.comesFirst()) {
            return handlerFor(match, request, path);
        }
        if (reportsMisses || match.table().hasFallbacks() || match.hasAnswer()) {
            RequestState.of(request).miss = match;
        }
        return null;
    }
}
