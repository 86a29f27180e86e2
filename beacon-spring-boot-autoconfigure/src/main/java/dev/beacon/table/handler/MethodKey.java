package dev.beacon.table.handler;

import dev.beacon.table.kotlin.KotlinFunctions;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;

/**
 * A method of a class, equal whether Spring or Beacon found it. Two controllers may inherit the same method. {@link
 * ControllerClasses#keyOf} gives the key of one of Spring's handlers.
 */
public record MethodKey(Class<?> type, Method method) {

    public MethodKey {
        method = BridgeMethodResolver.findBridgedMethod(ClassUtils.getMostSpecificMethod(method, type));
    }

    /** Null for a lambda. */
    public static @Nullable MethodKey of(ResolvedHandler handler) {
        Class<?> type = handler.type();
        Method method = handler.method();
        return type == null || method == null ? null : new MethodKey(ClassUtils.getUserClass(type), method);
    }

    @Override
    public String toString() {
        return type.getSimpleName() + "::" + KotlinFunctions.nameOf(method);
    }
}
