package dev.beacon.table.handler;

import dev.beacon.table.kotlin.KotlinFunctions;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/** A method of a class, equal whether Spring or Beacon found it. Two controllers may inherit the same method. */
public record MethodKey(Class<?> type, Method method) {

    public MethodKey {
        method = BridgeMethodResolver.findBridgedMethod(ClassUtils.getMostSpecificMethod(method, type));
    }

    public static MethodKey of(HandlerMethod handler) {
        return new MethodKey(typeOf(handler), handler.getMethod());
    }

    /** Null for a lambda. */
    public static @Nullable MethodKey of(ResolvedHandler handler) {
        Class<?> type = handler.type();
        Method method = handler.method();
        return type == null || method == null ? null : new MethodKey(ClassUtils.getUserClass(type), method);
    }

    /** The class behind an interface proxy. */
    public static Class<?> typeOf(HandlerMethod handler) {
        return Proxy.isProxyClass(handler.getBeanType())
                ? AopProxyUtils.ultimateTargetClass(
                        handler.createWithResolvedBean().getBean())
                : handler.getBeanType();
    }

    @Override
    public String toString() {
        return type.getSimpleName() + "::" + KotlinFunctions.nameOf(method);
    }
}
