package dev.beacon;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/**
 * A Spring application event about one request, published on its thread where {@code beacon.events} is on.
 *
 * <pre>{@code
 * @EventListener
 * void count(RouteEvent.Failed event) {
 *     errors.merge(event.match().getError(), 1, Integer::sum);
 * }
 * }</pre>
 */
public sealed interface RouteEvent {

    /** What the router made of the request. */
    RouteMatch match();

    /** The request, which must not be used once the listener has returned. */
    HttpServletRequest request();

    /** A route or fallback is about to run, its auth checks and middleware first. */
    record Before(RouteMatch match, HttpServletRequest request) implements RouteEvent {}

    /**
     * The route or fallback of a {@link Before} has completed, with its view or async result.
     *
     * @param status the response's status, which an exception that nothing handled may still change
     * @param exception what was thrown, handled or not
     */
    record After(
            RouteMatch match,
            HttpServletRequest request,
            int status,
            @Nullable Exception exception) implements RouteEvent {}

    /** The request failed with {@link RouteMatch#getError()}, whether or not a fallback answers it. */
    record Failed(RouteMatch match, HttpServletRequest request) implements RouteEvent {}
}
