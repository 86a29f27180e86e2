package dev.beacon.serve.handler;

import dev.beacon.RouteMatch;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/**
 * One call of a handler under Beacon's rules for arguments and results. An annotated or a mounted method has no such
 * call, and follows Spring's rules.
 */
final class HandlerCall {

    private final HandlerMethod handler;
    private final RouteMatch match;
    private final boolean keepsViews;
    private final @Nullable Object mapped;
    private final @Nullable HandlerCall outer;
    private boolean answered;

    HandlerCall(HandlerMethod handler, boolean keepsViews, HttpServletRequest request) {
        this.handler = handler;
        this.match = RouteValues.match(request);
        this.mapped = mapped(request);
        this.keepsViews = keepsViews;
        this.outer = HandlerState.of(request).call;
    }

    /** The call that this argument or result belongs to. Advice, and a controller that is forwarded to, have none. */
    static @Nullable HandlerCall of(HttpServletRequest request, MethodParameter parameter) {
        HandlerCall call = current(request);
        return call != null && call.handler.getBeanType() == parameter.getContainingClass() ? call : null;
    }

    /**
     * The request's current call. It stays current while Spring runs advice for it.
     */
    static @Nullable HandlerCall current(HttpServletRequest request) {
        HandlerState state = HandlerState.find(request);
        HandlerCall call = state == null ? null : state.call;
        // Skip the call of an included handler that threw, which was never taken off.
        while (call != null && call.mapped != mapped(request)) {
            call = call.outer;
        }
        return call;
    }

    /** The handler that a mapping chose for the request. It changes with a forward or an include. */
    private static @Nullable Object mapped(HttpServletRequest request) {
        return request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE);
    }

    RouteMatch match() {
        return match;
    }

    /** Whether this is the handler's own method, and not a {@code @ModelAttribute} or {@code @ExceptionHandler} beside it. */
    boolean isHandler(MethodParameter parameter) {
        return handler.getMethod().equals(parameter.getMethod());
    }

    boolean keepsViews() {
        return keepsViews;
    }

    /** Whether this is a fallback that would leave the answer to Beacon by returning {@code null}. */
    boolean mayDecline() {
        return match.getError() != null && !handler.isVoid();
    }

    void answer() {
        answered = true;
    }

    boolean isAnswered() {
        return answered;
    }

    /** Notices a fallback that writes the response itself. It then returns {@code null} without meaning to decline. */
    HttpServletResponse watch(HttpServletResponse response) {
        return new HttpServletResponseWrapper(response) {
            @Override
            public ServletOutputStream getOutputStream() throws IOException {
                answer();
                return super.getOutputStream();
            }

            @Override
            public PrintWriter getWriter() throws IOException {
                answer();
                return super.getWriter();
            }

            @Override
            public void setStatus(int status) {
                answer();
                super.setStatus(status);
            }
        };
    }
}
