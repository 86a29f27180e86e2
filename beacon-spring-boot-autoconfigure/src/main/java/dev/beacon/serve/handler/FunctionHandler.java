package dev.beacon.serve.handler;

import dev.beacon.Handler;
import dev.beacon.RouteRequest;
import dev.beacon.support.Texts;
import dev.beacon.table.handler.ResolvedHandler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.method.HandlerMethod;

/**
 * A {@link Handler} that is called as it is.
 *
 * @param reference the name of the bean that {@code handler} stands for, if it stands for one
 */
public record FunctionHandler(Handler handler, @Nullable String reference) implements ResolvedHandler {

    static final Method CALL = ClassUtils.getMethod(Lambda.class, "call", RouteRequest.class);

    @Override
    public String description() {
        if (reference != null) {
            return reference;
        }
        // Handler.of wraps the application's lambda in one of Beacon's, whose class says nothing of its origin.
        return handler.getClass().getNestHost() == Handler.class ? "lambda" : Texts.nameOf(handler);
    }

    @Override
    public @Nullable Handler function() {
        return reference == null ? handler : null;
    }

    /** Made only when it is asked for, since there may be thousands of these handlers. */
    @Override
    public HandlerMethod handlerMethod() {
        return new HandlerMethod(new Lambda(handler), CALL);
    }

    /** The controller that Spring sees. */
    @ResponseBody
    public record Lambda(Handler handler) {

        public @Nullable Object call(RouteRequest request) throws Exception {
            return handler.handle(request);
        }
    }
}
