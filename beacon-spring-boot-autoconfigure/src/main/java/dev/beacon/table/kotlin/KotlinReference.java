package dev.beacon.table.kotlin;

import dev.beacon.support.Mistake;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import kotlin.jvm.internal.CallableReference;
import kotlin.jvm.internal.ClassBasedDeclarationContainer;
import kotlin.jvm.internal.FunctionReference;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Type;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.util.ReflectionUtils;

/**
 * What a reference such as {@code Venues::show} names in Kotlin. Reading one needs no kotlin-reflect.
 *
 * @param type the class as it was written, or for a top-level function that of its file
 * @param instance the object before the {@code ::}, as in {@code venues::show}
 */
public record KotlinReference(
        Class<?> type, Method method, @Nullable Object instance) {

    /** Throws a {@code Mistake} for a lambda, and for a reference to anything but a member or top-level function. */
    @SuppressWarnings("ReferenceEquality") // NO_RECEIVER is a marker.
    public static KotlinReference of(Object given) {
        if (given instanceof FunctionReference reference
                && reference.getOwner() instanceof ClassBasedDeclarationContainer owner) {
            Method method = find(owner.getJClass(), reference.getSignature());
            Object receiver = reference.getBoundReceiver();
            if (method != null && !isExtension(method)) {
                return new KotlinReference(
                        owner.getJClass(), method, receiver == CallableReference.NO_RECEIVER ? null : receiver);
            }
        }
        throw new Mistake(
                "to(...) or by(...) was given a lambda, a constructor, a property, or a local or extension function.",
                "Name a member or top-level function, as in Handler.to(Users::show), or give a lambda without to.");
    }

    /** A signature is the class file's name and descriptor, such as {@code show(J)Ljava/lang/String;}. */
    private static @Nullable Method find(Class<?> type, String signature) {
        return Stream.concat(Stream.of(ReflectionUtils.getAllDeclaredMethods(type)), Stream.of(type.getMethods()))
                .filter(method -> signature.equals(method.getName() + Type.getMethodDescriptor(method)))
                .findFirst()
                .orElse(null);
    }

    /** An extension's receiver is its first argument, such as {@code $this$show}, which Spring would take for a form. */
    private static boolean isExtension(Method method) {
        if (!Modifier.isStatic(method.getModifiers()) || method.getParameterCount() == 0) {
            return false;
        }
        var names = new DefaultParameterNameDiscoverer().getParameterNames(method);
        return names != null && names.length > 0 && String.valueOf(names[0]).startsWith("$");
    }
}
