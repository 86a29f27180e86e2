package dev.beacon.serve.handler;

import dev.beacon.serve.RequestState;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/**
 * The handlers' part of the {@link RequestState}: the current call, and the body if it was read.
 */
public final class HandlerState {

    /** The innermost call. After an exception it stays, for the class's own {@code @ExceptionHandler}. */
    @Nullable
    HandlerCall call;

    /** Whether the last fallback returned {@code null}, and so left the answer to Beacon. */
    boolean declined;

    /**
     * The handler that writes a middleware's async answer, while that has yet to arrive.
     */
    @Nullable
    HandlerMethod responding;

    @Nullable
    Body body;

    /** Set once something has read the body ahead of the handler. */
    @Nullable
    RecordedBody recordedBody;

    /** The stream can be read once, but a middleware and then the handler may ask for the same body. */
    record Body(Type type, Object value) {}

    static @Nullable HandlerState find(HttpServletRequest request) {
        RequestState state = RequestState.ifPresent(request);
        return state == null ? null : state.handlers();
    }

    static HandlerState of(HttpServletRequest request) {
        return RequestState.of(request).handlers();
    }
}
