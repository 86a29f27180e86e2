package dev.beacon.middleware;

import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Passes on to the middleware what the {@code DispatcherServlet} tells only its own interceptors. */
final class Completion implements AsyncHandlerInterceptor {

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Visit visit = Visit.find(request);
        if (visit != null) {
            visit.beginDispatch();
        }
        return true;
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        Visit visit = Visit.find(request);
        if (visit != null) {
            visit.suspendDispatch(request, response);
            request.getAsyncContext().addListener(new LastResort(visit, request, response));
        }
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        Visit visit = Visit.find(request);
        if (visit != null) {
            visit.completeDispatch(request, response, failure);
        }
    }

    /** Completes the middleware of a request whose async dispatch never gets here, as when a filter refuses it. */
    private record LastResort(Visit visit, HttpServletRequest request, HttpServletResponse response)
            implements AsyncListener {

        @Override
        public void onComplete(AsyncEvent event) {
            visit.completeAll(request, response);
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
