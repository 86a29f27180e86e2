package dev.beacon.table.kotlin;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads Kotlin's value classes, which stand for what they hold, and its data classes, which are like records. */
public final class KotlinValues {

    private static final String UNBOX = "unbox-impl";
    private static final Pattern COMPONENT = Pattern.compile("component\\d+([-$].*)?");

    private KotlinValues() {}

    /** {@code long} for {@code value class Id(val value: Long)}. Any other class stays as it is. */
    public static Class<?> unboxed(Class<?> type) {
        return KotlinDetector.isInlineClass(type)
                ? ClassUtils.getMethod(type, UNBOX).getReturnType()
                : type;
    }

    /** What an instance of a value class holds. */
    public static @Nullable Object contentOf(Object value) {
        return call(ClassUtils.getMethod(value.getClass(), UNBOX), value);
    }

    public static boolean isDataClass(Class<?> type) {
        return KotlinDetector.isKotlinType(type) && components(type).findAny().isPresent();
    }

    /** The values of the properties in a data class's constructor. */
    public static Stream<@Nullable Object> componentsOf(Object value) {
        return components(value.getClass()).map(component -> call(component, value));
    }

    /** Such as {@code component1}, or {@code component2-qbgJRFk} where the property is of a value class. */
    private static Stream<Method> components(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .filter(method -> COMPONENT.matcher(method.getName()).matches() && method.getParameterCount() == 0)
                .sorted(Comparator.comparing(Method::getName));
    }

    private static @Nullable Object call(Method method, Object value) {
        ReflectionUtils.makeAccessible(method);
        return ReflectionUtils.invokeMethod(method, value);
    }
}
