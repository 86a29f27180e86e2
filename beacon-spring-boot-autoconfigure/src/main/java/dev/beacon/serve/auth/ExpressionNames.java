package dev.beacon.serve.auth;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.StringUtils;

/**
 * The methods that an expression can call on an object of some class, and the properties that it can read.
 */
public record ExpressionNames(Set<String> methods, Set<String> properties) {

    /** A scope's check is verified against each of its routes, which mostly bind the same classes. */
    private static final Map<Class<?>, ExpressionNames> BY_CLASS = new ConcurrentReferenceHashMap<>();

    public static ExpressionNames of(Class<?> type) {
        return Objects.requireNonNull(BY_CLASS.computeIfAbsent(type, ExpressionNames::read));
    }

    private static ExpressionNames read(Class<?> type) {
        ExpressionNames names = new ExpressionNames(new TreeSet<>(), new TreeSet<>());
        // An interface does not list Object's methods.
        for (Class<?> owner : List.of(type, Object.class)) {
            for (Method method : owner.getMethods()) {
                names.methods.add(method.getName());
                if (method.getParameterCount() == 0) {
                    names.properties.add(method.getName());
                    names.properties.add(
                            StringUtils.uncapitalize(method.getName().replaceFirst("^(get|is)", "")));
                }
            }
        }
        for (Field field : type.getFields()) {
            names.properties.add(field.getName());
        }
        return names;
    }

    /** SpEL takes a property's first letter in either case, as in {@code URL} for {@code getURL()}. */
    boolean hasProperty(String name) {
        return properties.contains(name) || properties.contains(StringUtils.uncapitalize(name));
    }
}
