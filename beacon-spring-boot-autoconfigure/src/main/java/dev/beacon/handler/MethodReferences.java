package dev.beacon.handler;

import static java.util.Objects.requireNonNull;

import dev.beacon.support.Mistake;
import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads which method a serializable method reference names. */
final class MethodReferences {

    private final Map<Class<?>, Site> sites = new ConcurrentHashMap<>();

    /** The method, the class it was named by and, for a reference such as {@code users::show}, its object. */
    record Referent(Class<?> type, Method method, @Nullable Object instance) {}

    /** What all references that one expression makes have in common. */
    private record Site(Method writeReplace, Class<?> type, Method method, boolean bound) {}

    Referent read(Serializable reference) {
        Site site = sites.computeIfAbsent(reference.getClass(), type -> readSite(reference));
        Object instance =
                site.bound() ? serialize(site.writeReplace(), reference).getCapturedArg(0) : null;
        return new Referent(site.type(), site.method(), instance);
    }

    private static Site readSite(Serializable reference) {
        Method writeReplace = ReflectionUtils.findMethod(reference.getClass(), "writeReplace");
        if (writeReplace == null || !reference.getClass().isSynthetic()) {
            throw notAMethod();
        }
        ReflectionUtils.makeAccessible(writeReplace);
        SerializedLambda lambda = serialize(writeReplace, reference);
        ClassLoader loader = reference.getClass().getClassLoader();
        Class<?> declaring = ClassUtils.resolveClassName(lambda.getImplClass().replace('/', '.'), loader);
        Method method = ReflectionUtils.findMethod(
                declaring,
                lambda.getImplMethodName(),
                MethodType.fromMethodDescriptorString(lambda.getImplMethodSignature(), loader)
                        .parameterArray());
        if (method == null || (method.isSynthetic() && !method.isBridge())) {
            throw notAMethod();
        }
        boolean bound = lambda.getCapturedArgCount() > 0;
        // For an inherited method the lambda names the superclass; the class as written is its first input.
        Class<?> type = bound || Modifier.isStatic(method.getModifiers())
                ? declaring
                : MethodType.fromMethodDescriptorString(lambda.getInstantiatedMethodType(), loader)
                        .parameterType(0);
        return new Site(writeReplace, type, method, bound);
    }

    private static SerializedLambda serialize(Method writeReplace, Serializable reference) {
        return (SerializedLambda) requireNonNull(ReflectionUtils.invokeMethod(writeReplace, reference));
    }

    private static Mistake notAMethod() {
        return new Mistake(
                "to(...) was given a lambda, a constructor or a varargs method, and cannot tell which method to call.",
                "Write to(UserController::show) or \"UserController::show\", or give a lambda without to: request -> ...");
    }
}
