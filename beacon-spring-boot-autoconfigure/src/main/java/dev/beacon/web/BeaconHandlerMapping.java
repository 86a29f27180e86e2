package dev.beacon.web;

import dev.beacon.annotated.Ruling;
import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** Maps the requests that a route wins. Misses pass on to the rest of the application. */
public final class BeaconHandlerMapping extends AbstractBeaconMapping {

    public static final String BEAN_NAME = "beaconHandlerMapping";

    public BeaconHandlerMapping(Routing routing, BeaconHandlerAdapter adapter, AbstractHandlerMapping annotated) {
        super(routing, adapter, annotated);
        // Annotated controllers have 0 and functional routes -1. Those win the tie, as their bean is defined first.
        setOrder(-1);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) throws Exception {
        RequestPath path = RequestLines.dispatchedPath(request);
        Match match = AsyncResumption.of(request, path);
        if (match != null) {
            return handlerFor(match, request, path);
        }
        Ruling ruling = routing.rule(request, path);
        Object handler = ruling.isBeacons() ? handlerFor(ruling.match(), request, path) : null;
        Object springs = ruling.step().run(request);
        return handler != null ? handler : springs;
    }
}
