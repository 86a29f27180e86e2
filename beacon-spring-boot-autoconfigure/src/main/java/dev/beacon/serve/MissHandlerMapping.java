package dev.beacon.serve;

import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** Maps the misses that nothing else in the application serves: to a fallback, a redirect, a 405 or OPTIONS. */
public final class MissHandlerMapping extends AbstractBeaconMapping {

    public static final String BEAN_NAME = "beaconMissHandlerMapping";

    public MissHandlerMapping(Routing routing, BeaconHandlerAdapter adapter, AbstractHandlerMapping annotated) {
        super(routing, adapter, annotated);
        // Just before static files, whose mapping takes every path.
        setOrder(LOWEST_PRECEDENCE - 2);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) {
        RequestState state = RequestState.ifPresent(request);
        Match miss = state == null ? null : state.miss;
        // Without a fallback, a redirect or an event for this 404, Spring answers as it would without Beacon.
        if (miss == null || !(reportsMisses || miss.hasAnswer())) {
            return null;
        }
        RequestPath path = Routing.dispatchedPath(request);
        return routing.others().leaveToBeacon(miss, request, path) ? handlerFor(miss, request, path) : null;
    }
}
