package dev.beacon.link;

import dev.beacon.pattern.Link;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ObjectUtils;

/** Makes the URL of a named route, and refuses one that would not lead back to that route with the same values. */
public final class Links {

    private final LiveTable tables;
    private final Urls urls;
    private final Supplier<ConversionService> conversions;

    /** {@code conversions} converts the arguments of handlers, so a handler reads a link's values back as given. */
    public Links(LiveTable tables, Urls urls, Supplier<ConversionService> conversions) {
        this.tables = tables;
        this.urls = urls;
        this.conversions = conversions;
    }

    /** The URL is absolute if {@code absolute} is set, or if it could not be followed otherwise. */
    public String toRoute(String name, Map<String, ?> given, boolean absolute) {
        return toRoute(name, given, absolute, UnaryOperator.identity());
    }

    /** The same, with a last {@code change} to the link, such as signing it. */
    public String toRoute(String name, Map<String, ?> given, boolean absolute, UnaryOperator<Link> change) {
        RouteTable table = tables.current();
        CompiledRoute route = table.route(name);
        try {
            Link link = route.pattern().fill(asText(given));
            CompiledRoute rival = table.rivalAt(link, route);
            if (rival != null) {
                throw new Mistake(
                        "%s leads to %s (%s) instead.".formatted(Texts.quote(link.path()), rival, rival.getSource()),
                        "Give other values, or move one of the two routes.");
            }
            return urls.of(change.apply(link), route.isSecure(), absolute);
        } catch (Mistake mistake) {
            throw new IllegalArgumentException(Texts.printable(
                    "No URL for the route '%s' (%s). %s".formatted(name, route.getPath(), mistake.getMessage())));
        }
    }

    public String toPath(String path) {
        return urls.ofPath(path);
    }

    /** Each value as a string, or as a list of strings for a collection or an array. Absent values are left out. */
    private Map<String, Object> asText(Map<String, ?> values) {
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
