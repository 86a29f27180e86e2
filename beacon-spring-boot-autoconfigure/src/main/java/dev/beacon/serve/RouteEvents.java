package dev.beacon.serve;

import dev.beacon.RouteEvent;
import dev.beacon.RouteMatch;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;

/** Publishes {@link RouteEvent}s. Without a {@code publisher} there are none. */
public record RouteEvents(@Nullable ApplicationEventPublisher publisher) {

    boolean areOn() {
        return publisher != null;
    }

    void begin(Match match, HttpServletRequest request) {
        if (publisher != null && !RequestState.isResuming(request)) {
            if (match.getError() != null) {
                failed(match, request);
            }
            if (match.target() != null) {
                publisher.publishEvent(new RouteEvent.Before(match, request));
            }
        }
    }

    void failed(Match match, HttpServletRequest request) {
        if (publisher != null) {
            publisher.publishEvent(new RouteEvent.Failed(match, request));
        }
    }

    /**
     * Notes the exception for the event, since Spring does not tell interceptors of one that was handled.
     */
    void threw(CompiledRoute route, Throwable thrown, HttpServletRequest request) {
        if (publisher != null) {
            Exception failure = thrown instanceof Exception exception ? exception : new ServletException(thrown);
            RequestState.of(request).thrown().put(route, failure);
        }
    }

    /**
     * Publishes the request's current match. After a denial that is the fallback's, and not {@code begun}.
     */
    void completed(Match begun, HttpServletRequest request, HttpServletResponse response, @Nullable Exception ex) {
        if (publisher != null
                && begun.target() != null
                && request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match) {
            Exception thrown = RequestState.of(request).thrown().remove(begun.target());
            publisher.publishEvent(
                    new RouteEvent.After(match, request, response.getStatus(), thrown != null ? thrown : ex));
        }
    }
}
