package dev.beacon.serve.auth;

import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * Ends a request with a status, such as a throttle's 429, that Spring MVC renders as a problem detail or an error page.
 */
public final class Refusal extends ResponseStatusException {

    public Refusal(HttpStatus status) {
        super(status);
    }

    // No stack trace: refusals can be very frequent, and the trace would tell nothing.
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
