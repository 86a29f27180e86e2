package dev.beacon.throttle;

import dev.beacon.auth.Authorizer;
import dev.beacon.auth.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.time.Duration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.HandlerInterceptor;

/** Answers 429 to a caller who is over the limit. */
record ThrottleInterceptor(Limit limit, Buckets buckets, Authorizer authorizer) implements HandlerInterceptor {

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
}
