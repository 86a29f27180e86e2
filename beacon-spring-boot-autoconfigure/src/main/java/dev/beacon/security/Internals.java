package dev.beacon.security;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Reads the private fields of Spring Security's matchers and managers, which have no getters for them. A
 * field that is not there makes its rule unreadable, and so never makes an endpoint look safer than it is.
 */
public final class Internals {

    private Internals() {}

    /** Thrown where a class of Spring's does not have the expected shape. */
    public static final class ShapeChanged extends RuntimeException {

        ShapeChanged(Object owner, String field) {
            super(owner.getClass().getName() + " has no readable field " + field, null, false, false);
        }
    }

    /** The simple name of one of Spring Security's or Boot's own classes; empty for the application's. */
    public static String springName(Object object) {
        String name = object.getClass().getName();
        boolean isSprings =
                name.startsWith("org.springframework.security.") || name.startsWith("org.springframework.boot.");
        return isSprings ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    public static <T> T field(Object owner, String name, Class<T> type) {
        Object value = fieldOrNull(owner, name);
        if (!type.isInstance(value)) {
            throw new ShapeChanged(owner, name);
        }
        return type.cast(value);
    }

    public static @Nullable Object fieldOrNull(Object owner, String name) {
        return read(owner, ReflectionUtils.findField(owner.getClass(), name), name);
    }

    /** For a field that only some supported versions have. */
    public static @Nullable Object fieldIfPresent(Object owner, String name) {
        return ReflectionUtils.findField(owner.getClass(), name) == null ? null : fieldOrNull(owner, name);
    }

    /** The items of a field that holds a collection. */
    public static <T> List<T> items(Object owner, String name, Class<T> type) {
        Collection<?> items = field(owner, name, Collection.class);
        return items.stream().map(type::cast).toList();
    }

    /** What a lambda captured of this type. */
    public static <T> T captured(Object lambda, Class<T> type) {
        Field field = ReflectionUtils.findField(lambda.getClass(), null, type);
        return type.cast(Objects.requireNonNull(read(lambda, field, type.getName())));
    }

    private static @Nullable Object read(Object owner, @Nullable Field field, String name) {
        if (field == null || !field.trySetAccessible()) {
            throw new ShapeChanged(owner, name);
        }
        return ReflectionUtils.getField(field, owner);
    }
}
