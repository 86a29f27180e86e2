package dev.beacon.serve.handler;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Type;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/**
 * What handlers and the built-in middleware keep during one request. It is the base of the web package's
 * {@code RequestState}, so that all of Beacon's state is one object in one request attribute.
 */
public abstract class HandlerState {

    protected static final String ATTRIBUTE = "dev.beacon.RequestState";

    /** The innermost call. After an exception it stays, for the class's own {@code @ExceptionHandler}. */
    @Nullable
    HandlerCall call;

    /** Whether the last fallback returned {@code null}, and so left the answer to Beacon. */
    boolean declined;

    /** Stands for a middleware whose answer is an async result that has yet to arrive. */
    @Nullable
    HandlerMethod responding;

    @Nullable
    Body body;

    private @Nullable LogEntry logEntry;

    /** The stream can be read once, but a middleware and then the handler may ask for the same body. */
    record Body(Type type, Object value) {}

    /** What the {@code log} middleware noted when the request came in. */
    public record LogEntry(String line, long nanos) {}

    /** Every request has one by the time its checks, middleware or handler run. */
    public static @Nullable HandlerState find(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof HandlerState state ? state : null;
    }

    public static HandlerState require(HttpServletRequest request) {
        return Objects.requireNonNull(find(request), "Beacon is not serving this request.");
    }

    public @Nullable LogEntry logEntry() {
        return logEntry;
    }

    public void logEntry(LogEntry entry) {
        logEntry = entry;
    }
}
