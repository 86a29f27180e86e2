package dev.beacon.web;

import dev.beacon.RouteMatch;
import dev.beacon.annotated.Ruling;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;

/** Maps the requests that a route wins. Misses pass on to the rest of the application. */
public final class BeaconHandlerMapping extends AbstractBeaconMapping {

    public static final String BEAN_NAME = "beaconHandlerMapping";

    public BeaconHandlerMapping(Routing routing, BeaconHandlerAdapter adapter, AbstractHandlerMapping annotated) {
        super(routing, adapter, annotated);
        // Annotated controllers have order 0. Functional routes also have -1, and win as their bean is defined first.
        setOrder(-1);
    }

    @Override
    protected @Nullable Object getHandlerInternal(HttpServletRequest request) throws Exception {
        RequestPath path = Routing.dispatchedPath(request);
        RequestState state = RequestState.ifPresent(request);
        if (state != null) {
            // The request has a state if an earlier dispatch went async, or if a filter has asked for its route.
            state.miss = null;
            Match resumed = state.resumed(request, path);
            if (resumed != null) {
                return resume(resumed, request, path);
            }
            Routing.Decision kept = state.decision;
            if (kept != null && kept.isAbout(request, path)) {
                return follow(kept.ruling(), kept.match(), request, path);
            }
        }
        // The usual way. It decides as Routing.decideInFilter does, but keeps nothing and so allocates less.
        ServedTable served = routing.current();
        RequestLine line = RequestLine.of(request, path, served.table());
        Match match = served.table().decide(line, request);
        return follow(served.rule(match, line, request, path), match, request, path);
    }

    /** The request still holds what Spring's mapping left for a mounted method, such as the types that it produces. */
    private @Nullable Object resume(Match match, HttpServletRequest request, RequestPath path) {
        CompiledRoute target = match.target();
        if (target == null || !target.handler().isMounted()) {
            return handlerFor(match, request, path);
        }
        request.setAttribute(RouteMatch.ATTRIBUTE, match);
        routing.spring().refresh(request);
        return routing.current().handler(match);
    }

    /** Without a ruling, no annotated controller competes. A miss is left for {@link MissHandlerMapping}. */
    private @Nullable Object follow(
            @Nullable Ruling ruling, Match decided, HttpServletRequest request, RequestPath path) throws Exception {
        if (ruling == null) {
            return handlerFor(decided, request, path);
        }
        Match match = ruling.match();
        if (ruling.isBeacons()) {
            Object handler = handlerFor(match, request, path);
            ruling.step().run(request);
            return handler;
        }
        if (match.route() == null && (reportsMisses || match.table().hasFallbacks() || match.hasAnswer())) {
            RequestState.of(request).miss = match;
        }
        return ruling.step().run(request);
    }
}
