package dev.beacon.table.binding;

import dev.beacon.support.Mistake;
import dev.beacon.table.kotlin.KotlinValues;
import java.util.Objects;
import org.springframework.core.KotlinDetector;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ClassUtils;

/** The text that stands for an object in a link or as a throttle's key. */
public final class ValueText {

    private ValueText() {}

    /**
     * Throws a {@link Mistake} if the only text is the default {@code toString()} of an object, a record or a data
     * class.
     */
    public static String of(Object value, ConversionService service) {
        String text = hasStandardText(value, service) || !service.canConvert(value.getClass(), String.class)
                ? value.toString()
                : Objects.requireNonNullElse(service.convert(value, String.class), "");
        Class<?> type = value.getClass();
        boolean isKotlinsOwnText = KotlinDetector.isKotlinType(type) && text.startsWith(type.getSimpleName() + "(");
        if (isKotlinsOwnText && KotlinDetector.isInlineClass(type)) {
            Object content = KotlinValues.contentOf(value);
            return content == null ? "" : of(content, service);
        }
        if (isKotlinsOwnText
                || text.equals(type.getName() + "@" + Integer.toHexString(value.hashCode()))
                || (type.isRecord() && text.startsWith(type.getSimpleName() + "["))) {
            throw missing(type);
        }
        return text;
    }

    public static Mistake missing(Class<?> type) {
        return new Mistake(
                "A " + ClassUtils.getUserClass(type).getSimpleName() + " has no text that could stand for it.",
                "Give its id, or register a Converter from it to String.");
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
