package dev.beacon.serve;

import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.serve.auth.Denial;
import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.TimeUnit;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;

/** The {@code log} middleware: one line for each request, without its query, which may hold secrets. */
public final class RequestLog implements HandlerInterceptor {

    private static final Log logger = LogFactory.getLog("dev.beacon.requests");

    record Start(String line, long nanos) {}

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (logger.isInfoEnabled()) {
            String route = RouteMatch.of(request).map(RequestLog::route).orElse("");
            String line = request.getMethod() + " " + request.getRequestURI() + " -> " + route;
            RequestState.of(request).logStart = new Start(line, System.nanoTime());
        }
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        Start started = RequestState.of(request).logStart;
        if (started != null) {
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started.nanos());
            logger.info(Texts.printable(started.line()) + " " + status(response, failure) + " " + millis + " ms");
        }
    }

    private static String route(RouteMatch match) {
        Route route = match.getRoute();
        if (route == null) {
            return "otherwise";
        }
        return route.getName() == null ? route.getPath() : route.getPath() + " (" + route.getName() + ")";
    }

    private static String status(HttpServletResponse response, @Nullable Exception failure) {
        if (failure == null || response.isCommitted()) {
            return Integer.toString(response.getStatus());
        }
        // Spring Security has yet to choose between 401, 403 and its login page.
        return Denial.in(failure) != null ? "denied" : "500";
    }
}
