package dev.beacon.handler;

import dev.beacon.Handler;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** A resolved handler: what a route calls. */
public interface Endpoint {

    /** For people: {@code UserController::show}, or {@code lambda}. */
    String description();

    /** Text that resolves to this handler from any scope, or {@code null} where only Java can say it. */
    @Nullable
    String reference();

    /** The function, where this is one and not a method. */
    @Nullable
    Handler function();

    /** The class whose method is called, where it is a method. */
    @Nullable
    Class<?> type();

    /** The method, where it is one. */
    @Nullable
    Method method();

    /** Whether the route was read from the method's own mapping, which Spring must then give up. */
    boolean isMounted();

    /** Whether a test slice left the bean out. The route then has a URL, but is not served. */
    boolean isOutsideSlice();

    /** The handler with its bean resolved: always the same object for a singleton, a new one otherwise. */
    HandlerMethod handlerMethod();
}
