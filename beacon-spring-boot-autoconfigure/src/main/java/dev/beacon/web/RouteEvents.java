package dev.beacon.web;

import dev.beacon.RouteEvent;
import dev.beacon.RouteMatch;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.web.servlet.HandlerInterceptor;

/** Publishes {@link RouteEvent}s. Mappings never do, since others may ask them about a request more than once. */
record RouteEvents(ApplicationEventPublisher publisher) implements HandlerInterceptor {

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof BeaconHandlerMethod method
                && request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match
                && !RequestState.isResuming(request)) {
            if (match.getError() != null) {
                failed(match, request);
            }
            if (method.route != null) {
                publisher.publishEvent(new RouteEvent.Before(match, request));
            }
        }
        return true;
    }

    void failed(Match match, HttpServletRequest request) {
        publisher.publishEvent(new RouteEvent.Failed(match, request));
    }

    /** Spring tells interceptors nothing of an exception that was handled. */
    void threw(CompiledRoute route, Throwable thrown, HttpServletRequest request) {
        Exception failure = thrown instanceof Exception exception ? exception : new ServletException(thrown);
        RequestState.of(request).thrown().put(route, failure);
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception ex) {
        CompiledRoute route = handler instanceof BeaconHandlerMethod method ? method.route : null;
        if (route != null && request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match) {
            Exception thrown = RequestState.of(request).thrown().remove(route);
            publisher.publishEvent(
                    new RouteEvent.After(match, request, response.getStatus(), thrown != null ? thrown : ex));
        }
    }
}
