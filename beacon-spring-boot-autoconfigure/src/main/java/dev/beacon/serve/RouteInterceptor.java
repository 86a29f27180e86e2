package dev.beacon.serve;

import dev.beacon.RouteMatch;
import dev.beacon.table.Match;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/**
 * Marks where the dispatch to a route or a mounted method begins and ends, which Spring tells only interceptors. It is
 * the innermost one, so middleware completes after the view is rendered and before the application's interceptors do.
 */
public final class RouteInterceptor implements AsyncHandlerInterceptor {

    private final Routing routing;
    private final RouteEvents events;

    public RouteInterceptor(Routing routing, RouteEvents events) {
        this.routing = routing;
        this.events = events;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Match match = routing.matchOf(handler, request);
        if (match != null) {
            Object outer = request.getAttribute(RouteMatch.ATTRIBUTE);
            request.setAttribute(RouteMatch.ATTRIBUTE, match);
            events.begin(match, request);
            RequestState.of(request)
                    .runs()
                    .begin(new OpenRuns.Dispatch(request.getDispatcherType(), handler, match, outer));
        }
        return true;
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (dispatchTo(handler, request) != null) {
            RequestState.of(request).runs().suspend(request, response);
        }
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        OpenRuns.Dispatch dispatch = dispatchTo(handler, request);
        if (dispatch == null) {
            return;
        }
        RequestState.of(request).runs().complete(request, response, failure);
        events.completed(dispatch.match(), request, response, failure);
        // The middleware of a route that forwarded to a mounted method still has to finish.
        if (request.getDispatcherType() == DispatcherType.FORWARD && dispatch.outerMatch() != null) {
            request.setAttribute(RouteMatch.ATTRIBUTE, dispatch.outerMatch());
        }
    }

    /** The dispatch that {@link #preHandle} began for this handler, if it began one. */
    static OpenRuns.@Nullable Dispatch dispatchTo(Object handler, HttpServletRequest request) {
        RequestState state = RequestState.ifPresent(request);
        return state == null ? null : state.runs().dispatchTo(handler, request.getDispatcherType());
    }
}
