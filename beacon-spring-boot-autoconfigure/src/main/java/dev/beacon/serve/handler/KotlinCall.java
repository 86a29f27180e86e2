package dev.beacon.serve.handler;

import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.support.InvocableHandlerMethod;

/**
 * Calls a Kotlin function as Spring calls a handler, so that default arguments and value classes work.
 */
final class KotlinCall extends InvocableHandlerMethod {

    /** Spring asks for an object, which a top-level function ignores. */
    private static final Object NO_TARGET = new Object();

    KotlinCall(@Nullable Object target, Method method) {
        super(Objects.requireNonNullElse(target, NO_TARGET), method);
    }

    @Nullable
    Object with(@Nullable Object[] arguments) throws Exception {
        return doInvoke(arguments);
    }
}
