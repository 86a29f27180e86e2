package dev.beacon.table.kotlin;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KClass;
import kotlin.reflect.KFunction;
import kotlin.reflect.KParameter;
import kotlin.reflect.KVisibility;
import kotlin.reflect.full.KCallables;
import kotlin.reflect.jvm.ReflectJvmMapping;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;

/**
 * Tells what a method was in its Kotlin source. Any method may be asked about: one of Java, and any without
 * kotlin-reflect, is taken as its class file shows it.
 */
public final class KotlinFunctions {

    private KotlinFunctions() {}

    public static boolean isKotlin(Method method) {
        return KotlinDetector.isKotlinType(method.getDeclaringClass());
    }

    /** Whether the method is of Kotlin and kotlin-reflect is there. Only then does Spring call it by Kotlin's rules. */
    public static boolean isReadable(Method method) {
        return KotlinDetector.isKotlinReflectPresent() && isKotlin(method);
    }

    /**
     * The name without what the compiler adds: {@code show} for {@code show-qbgJRFk}, which takes a value class, and
     * for the internal {@code show$shop}.
     */
    public static String nameOf(Method method) {
        String name = method.getName();
        return (name.contains("-") || name.contains("$")) && isReadable(method) ? Reflection.nameOf(method) : name;
    }

    /** Whether the compiler wrote it: a property's accessor, a data class's {@code copy}, or a {@code @JvmOverloads}. */
    public static boolean isGenerated(Method method) {
        return isReadable(method) && Reflection.isGenerated(method);
    }

    /** The class file shows an internal function as public, with its module after a {@code $}. */
    public static boolean isInternal(Method method) {
        return isReadable(method)
                ? Reflection.isInternal(method)
                : isKotlin(method) && method.getName().contains("$");
    }

    /** The object or companion that has this {@code @JvmStatic} function. Spring must call it on that object. */
    public static @Nullable Object objectOf(Method method) {
        return Modifier.isStatic(method.getModifiers()) && isReadable(method) ? Reflection.objectOf(method) : null;
    }

    /** Loaded only where kotlin-reflect is there. */
    private static final class Reflection {

        static String nameOf(Method method) {
            KFunction<?> function = ReflectJvmMapping.getKotlinFunction(method);
            return function == null ? method.getName() : function.getName();
        }

        static boolean isGenerated(Method method) {
            KFunction<?> function = ReflectJvmMapping.getKotlinFunction(method);
            return function == null
                    || (JvmClassMappingKt.getKotlinClass(method.getDeclaringClass())
                                    .isData()
                            && function.getName().matches("copy|component\\d+"));
        }

        static boolean isInternal(Method method) {
            KFunction<?> function = ReflectJvmMapping.getKotlinFunction(method);
            return function != null && function.getVisibility() == KVisibility.INTERNAL;
        }

        static @Nullable Object objectOf(Method method) {
            KFunction<?> function = ReflectJvmMapping.getKotlinFunction(method);
            KParameter instance = function == null ? null : KCallables.getInstanceParameter(function);
            return instance != null && instance.getType().getClassifier() instanceof KClass<?> type
                    ? type.getObjectInstance()
                    : null;
        }
    }
}
