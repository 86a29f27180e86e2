package dev.beacon.handler;

import dev.beacon.Handler;
import dev.beacon.RouteRequest;
import dev.beacon.support.Texts;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.method.HandlerMethod;

/** A {@link Handler} that is called as it is. It stays small until its first request, since there may be thousands. */
final class FunctionHandler implements ResolvedHandler {

    static final Method CALL = ClassUtils.getMethod(Lambda.class, "call", RouteRequest.class);

    private final Handler function;
    private final @Nullable String beanName;
    private volatile @Nullable HandlerMethod handlerMethod;

    /** {@code beanName} is that of the bean which {@code function} stands for, if it stands for one. */
    FunctionHandler(Handler function, @Nullable String beanName) {
        this.function = function;
        this.beanName = beanName;
    }

    @Override
    public String description() {
        if (beanName != null) {
            return beanName;
        }
        // What Handler.of makes is Beacon's own lambda, around the application's.
        return function.getClass().getNestHost() == Handler.class ? "lambda" : Texts.nameOf(function);
    }

    @Override
    public @Nullable String reference() {
        return beanName;
    }

    @Override
    public @Nullable Handler function() {
        return beanName == null ? function : null;
    }

    @Override
    public HandlerMethod handlerMethod() {
        HandlerMethod made = handlerMethod;
        if (made == null) {
            made = new HandlerMethod(new Lambda(function), CALL);
            handlerMethod = made;
        }
        return made;
    }

    /** The controller that Spring sees. */
    @ResponseBody
    public static final class Lambda {

        private final Handler function;

        private Lambda(Handler function) {
            this.function = function;
        }

        public @Nullable Object call(RouteRequest request) throws Exception {
            return function.handle(request);
        }
    }
}
