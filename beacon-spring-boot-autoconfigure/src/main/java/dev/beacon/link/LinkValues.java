package dev.beacon.link;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ObjectUtils;

/** Writes the values of a link with the application's converters, so that a handler reads the same values back. */
final class LinkValues {

    private final Supplier<ConversionService> conversions;

    LinkValues(Supplier<ConversionService> conversions) {
        this.conversions = conversions;
    }

    /** Each value as a string, or as a list of strings for a collection or an array. Absent values are left out. */
    Map<String, Object> asText(Map<String, ?> values) {
        Map<String, Object> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> texts.compute(name, (key, none) -> textOrList(value)));
        return texts;
    }

    private @Nullable Object textOrList(@Nullable Object given) {
        Object value = ObjectUtils.unwrapOptional(given);
        if (ObjectUtils.isArray(value)) {
            value = Arrays.asList(ObjectUtils.toObjectArray(value));
        }
        if (value instanceof Collection<?> items) {
            return items.stream()
                    .map(ObjectUtils::unwrapOptional)
                    .filter(Objects::nonNull)
                    .map(this::text)
                    .toList();
        }
        return value == null ? null : text(value);
    }

    private String text(Object value) {
        if (value instanceof String text) {
            return text;
        }
        ConversionService service = conversions.get();
        return hasStandardText(value, service) || !service.canConvert(value.getClass(), String.class)
                ? value.toString()
                : Objects.requireNonNullElse(service.convert(value, String.class), "");
    }

    /**
     * Whether the value is one of the JDK's, and the application reads its {@code toString()} back. That text suits a
     * URL better than a formatter's: Spring would write a date in the style of the request's locale, as in 12/25/26.
     */
    private static boolean hasStandardText(Object value, ConversionService service) {
        try {
            return !(value instanceof Enum<?>)
                    && value.getClass().getName().startsWith("java.")
                    && value.equals(service.convert(value.toString(), value.getClass()));
        } catch (ConversionException unreadable) {
            return false;
        }
    }
}
