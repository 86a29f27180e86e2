package dev.beacon.serve.handler;

import dev.beacon.serve.RequestState;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** What the calls of handlers keep during one request. It is a part of the {@link RequestState}. */
public final class HandlerState {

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
