package dev.beacon.serve.throttle;

import dev.beacon.support.Mistake;
import dev.beacon.table.binding.ValueText;
import dev.beacon.table.kotlin.KotlinValues;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.security.Principal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The text under which a key counts. It is made part by part: the {@code toString()} of a record or a list may include
 * a part's identity hash, as in {@code User@1b6d}, and then each request would have an allowance of its own.
 */
final class KeyText {

    private KeyText() {}

    /** Empty for no key. Throws a {@link Mistake} where a part has no text. */
    static String of(@Nullable Object key, ConversionService conversions) {
        Object value = ObjectUtils.unwrapOptional(key);
        if (value == null) {
            return "";
        }
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof Principal caller) {
            // An Authentication's own text holds the address and the session, which a caller can change.
            return of(caller.getName(), conversions);
        }
        Stream<? extends @Nullable Object> parts = partsOf(value);
        return parts == null
                ? ValueText.of(value, conversions)
                : parts.map(part -> of(part, conversions))
                        .map(text -> text.length() + ":" + text)
                        .collect(Collectors.joining());
    }

    private static @Nullable Stream<? extends @Nullable Object> partsOf(Object value) {
        if (value instanceof Record) {
            return Stream.of(value.getClass().getRecordComponents()).map(component -> read(component, value));
        }
        if (KotlinValues.isDataClass(value.getClass())) {
            return KotlinValues.componentsOf(value);
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream();
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return Stream.of(entry.getKey(), entry.getValue());
        }
        if (value instanceof Collection<?> items) {
            return items.stream();
        }
        return value.getClass().isArray() ? Arrays.stream(ObjectUtils.toObjectArray(value)) : null;
    }

    private static @Nullable Object read(RecordComponent component, Object record) {
        Method accessor = component.getAccessor();
        ReflectionUtils.makeAccessible(accessor);
        return ReflectionUtils.invokeMethod(accessor, record);
    }
}
