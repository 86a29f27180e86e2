package dev.beacon.table.binding;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** The properties of a bound object that a link can write. */
public final class Keys {

    private Keys() {}

    /** The getter or the record's accessor of this property, if the class has one. */
    public static @Nullable Method getter(Class<?> type, String key) {
        PropertyDescriptor property = BeanUtils.getPropertyDescriptor(type, key);
        return property == null ? null : property.getReadMethod();
    }

    /** Throws a {@link Mistake} unless the finder's objects have its key, and the finder could take that. */
    public static void check(Finder finder) {
        String key = finder.key();
        Class<?> result = finder.result();
        if (key == null || result == Object.class) {
            return;
        }
        Method getter = getter(result, key);
        if (getter == null) {
            throw new Mistake(
                            "The key %s is no property of %s, which %s finds."
                                    .formatted(Texts.quote(key), result.getSimpleName(), finder),
                            "Name a getter's property or a record's component.")
                    .suggesting(
                            key,
                            () -> Stream.of(BeanUtils.getPropertyDescriptors(result))
                                    .map(PropertyDescriptor::getName)
                                    .toList());
        }
        Class<?> has = getter.getReturnType();
        Class<?> takes = finder.argument().type();
        if (isNumber(takes) && !isNumber(has) && Bindings.isSimple(has)) {
            throw new Mistake(
                    "The key %s is a %s, but %s takes a %s."
                            .formatted(Texts.quote(key), has.getSimpleName(), finder, takes.getSimpleName()),
                    "Name the property that the finder looks for.");
        }
    }

    /** Whether the two are one type, or both are numbers. */
    public static boolean areAlike(Class<?> one, Class<?> other) {
        return one == other || (isNumber(one) && isNumber(other));
    }

    private static boolean isNumber(Class<?> type) {
        return Number.class.isAssignableFrom(ClassUtils.resolvePrimitiveIfNecessary(type));
    }
}
