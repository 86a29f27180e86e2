package dev.beacon;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * A Spring application event about one request, published on the thread that serves it, where {@code beacon.events} is on.
 *
 * <pre>{@code
 * @EventListener
 * void count(RouteEvent.Failed event) {
 *     errors.merge(event.match().getError(), 1, Integer::sum);
 * }
 * }</pre>
 */
public sealed interface RouteEvent {

    /**
     * The route that the request matched, or why it matched none.
     */
    RouteMatch match();

    /** The request, which must not be used once the listener has returned. */
    HttpServletRequest request();

    /**
     * A route or fallback is about to run, its auth checks and middleware first. A fallback that answers a denial
     * runs as part of the route that was denied, and has no events of its own.
     */
    record Before(RouteMatch match, HttpServletRequest request) implements RouteEvent {}

    /**
     * The route or fallback of a {@link Before} has completed, with its view or async result.
     *
     * @param status the response's status, which an exception that nothing handled may still change
     * @param exception what its checks, middleware or handler threw, handled or not; else what ended the dispatch
     *     later, as in a view. An {@code Error} is the cause of a {@code ServletException}.
     */
    record After(
            RouteMatch match,
            HttpServletRequest request,
            int status,
            @Nullable Exception exception) implements RouteEvent {}

    /** The request failed with {@link RouteMatch#getError()}, whether or not a fallback answers it. */
    record Failed(RouteMatch match, HttpServletRequest request) implements RouteEvent {}
}
