package dev.beacon.serve.link;

import dev.beacon.path.Parameter;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.binding.Finder;
import dev.beacon.table.binding.Keys;
import dev.beacon.table.binding.ValueText;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/** Turns the values of a link into text. A bound object becomes the text from which its finder finds it again. */
public final class LinkValues {

    private final Supplier<ConversionService> conversions;
    private final EntityIds ids = new EntityIds();

    /** {@code conversions} converts the arguments of handlers, so that a handler reads a link's values back as given. */
    public LinkValues(Supplier<ConversionService> conversions) {
        this.conversions = conversions;
    }

    /** Each value as a string, or as a list of strings for a collection or an array. Absent values are left out. */
    Map<String, Object> asText(Map<String, ?> values, Bindings bindings) {
        Map<String, Object> texts = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            Finder finder = bindings.finders().get(name);
            texts.compute(
                    name,
                    (key, none) ->
                            textOrList(value, finder == null ? this::text : item -> textFor(finder, name, item)));
        });
        return texts;
    }

    private static @Nullable Object textOrList(@Nullable Object given, Function<Object, String> writer) {
        Object value = ObjectUtils.unwrapOptional(given);
        if (ObjectUtils.isArray(value)) {
            value = Arrays.asList(ObjectUtils.toObjectArray(value));
        }
        if (value instanceof Collection<?> items) {
            return items.stream()
                    .map(ObjectUtils::unwrapOptional)
                    .filter(Objects::nonNull)
                    .map(writer)
                    .toList();
        }
        return value == null ? null : writer.apply(value);
    }

    private String text(Object value) {
        return value instanceof String text ? text : ValueText.of(value, conversions.get());
    }

    private String textFor(Finder finder, String name, Object value) {
        String text = isObject(value) ? textOfObject(finder, name, value) : text(value);
        Class<?> type = finder.argument().type();
        try {
            // An entity with a toString() of its own, but no converter, would give a dead link that shows its fields.
            if (conversions.get().canConvert(String.class, type) && !text.isEmpty()) {
                conversions.get().convert(text, type);
            }
        } catch (ConversionException unreadable) {
            throw new Mistake(
                    "The finder %s cannot take %s as %s.".formatted(finder, Texts.quote(text), Texts.quote(name)),
                    "Give the object's id, or name the property that the finder takes as the key of withBinding.");
        }
        return text;
    }

    private static boolean isObject(Object value) {
        return !Bindings.isSimple(value.getClass());
    }

    private String textOfObject(Finder finder, String name, Object object) {
        Class<?> type = ClassUtils.getUserClass(object);
        boolean isEntity = EntityIds.isWrittenAsId(type, conversions.get());
        if (isEntity
                && !finder.result().isInstance(object)
                && EntityIds.isWrittenAsId(finder.result(), conversions.get())) {
            throw new Mistake(
                    "%s is given a %s, but its finder %s finds a %s."
                            .formatted(
                                    Texts.quote(name),
                                    type.getSimpleName(),
                                    finder,
                                    finder.result().getSimpleName()),
                    "Give the object that the page is about.");
        }
        Method getter = finder.key() == null ? null : Keys.getter(type, finder.key());
        if (getter != null) {
            ReflectionUtils.makeAccessible(getter);
            Object key = ObjectUtils.unwrapOptional(ReflectionUtils.invokeMethod(getter, object));
            return key == null ? "" : text(key);
        }
        if (isEntity && (finder.key() != null || !ids.isTakenBy(finder, type))) {
            throw new Mistake(
                    "It would write the id of a %s, but the finder %s is not known to take that id."
                            .formatted(type.getSimpleName(), finder),
                    "Name the property that it takes as the key, as in withBinding(\"%s\", finder, \"slug\")."
                            .formatted(name));
        }
        return text(object);
    }

    /** Throws a {@link Mistake} where a URL would lose a bound object's text, and so lead to another object or to none. */
    static void checkObjectsSurvive(CompiledRoute route, Map<String, ?> given, Map<String, Object> texts) {
        if (route.bindings().isEmpty()) {
            return;
        }
        for (Parameter parameter : route.pattern().parameters()) {
            String name = parameter.name();
            Finder finder = route.bindings().finders().get(name);
            Object value = ObjectUtils.unwrapOptional(given.get(name));
            if (finder == null || value == null || !isObject(value) || !(texts.get(name) instanceof String text)) {
                continue;
            }
            if (text.isEmpty()) {
                throw new Mistake(
                        "The object for %s has no %s."
                                .formatted(Texts.quote(name), Objects.requireNonNullElse(finder.key(), "id")),
                        "Give it one before linking to it.");
            }
            if (finder.key() != null
                    && parameter.place() == Parameter.Place.DOMAIN
                    && !text.equals(text.toLowerCase(Locale.ROOT))) {
                throw new Mistake(
                        "The %s %s has capitals, which a host name loses.".formatted(finder.key(), Texts.quote(text)),
                        "Store it in lower case.");
            }
        }
    }
}
