package dev.beacon.throttle;

import dev.beacon.auth.Authorizer;
import dev.beacon.auth.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.time.Duration;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.HandlerInterceptor;

/** One declared throttle. It answers 429 to a caller who is over the limit. */
public final class ThrottleInterceptor implements HandlerInterceptor {

    private final String declaration;
    private final NavigableSet<String> routes = new TreeSet<>();
    private final Buckets buckets;
    private final Authorizer authorizer;
    private volatile Limit limit;

    ThrottleInterceptor(Limit limit, Buckets buckets, Authorizer authorizer) {
        this.declaration = limit.id();
        this.limit = limit;
        this.buckets = buckets;
        this.authorizer = authorizer;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Principal user = authorizer.caller(request);
        String caller = user != null ? "user:" + user.getName() : "address:" + Clients.of(request.getRemoteAddr());
        Duration wait = buckets.take(limit, caller);
        if (wait.isZero()) {
            return true;
        }
        long seconds = wait.plusSeconds(1).minusNanos(1).toSeconds();
        response.setHeader(HttpHeaders.RETRY_AFTER, Long.toString(seconds));
        throw new Refusal(HttpStatus.TOO_MANY_REQUESTS);
    }

    /** Notes a route that this throttles, while the table is compiled. */
    public void addRoute(String route) {
        routes.add(route);
    }

    NavigableSet<String> routes() {
        return routes;
    }

    /** Its place and rate, such as {@code scope /shop:60/1m}. Two groups on one path may have the same. */
    String declaration() {
        return declaration;
    }

    /** The name under which it counts. */
    String id() {
        return limit.id();
    }

    void setId(String id) {
        limit = new Limit(id, limit.requests(), limit.period());
    }
}
