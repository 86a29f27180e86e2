package dev.beacon.pattern;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns the objects that callers give for a URL into text. */
final class LinkValues {

    private LinkValues() {}

    /** A string, a list of strings for a collection or an array, or null for no value. */
    static @Nullable Object of(String name, @Nullable Object given) {
        Object value = given instanceof Optional<?> optional ? optional.orElse(null) : given;
        List<String> texts;
        if (value instanceof Collection<?> collection) {
            texts = new ArrayList<>();
            collection.forEach(element -> add(name, element, texts));
        } else if (value != null && value.getClass().isArray()) {
            texts = new ArrayList<>();
            for (int i = 0; i < Array.getLength(value); i++) {
                add(name, Array.get(value, i), texts);
            }
        } else {
            return text(name, value);
        }
        return texts;
    }

    /** The texts in what {@link #of} returned. */
    static List<?> each(Object value) {
        return value instanceof List<?> list ? list : List.of(value);
    }

    private static void add(String name, @Nullable Object element, List<String> texts) {
        String text = text(name, element instanceof Optional<?> optional ? optional.orElse(null) : element);
        if (text != null) {
            texts.add(text);
        }
    }

    private static @Nullable String text(String name, @Nullable Object value) {
        if (value == null) {
            return null;
        }
        String text = value instanceof Enum<?> constant ? constant.name() : value.toString();
        if (Percent.hasBrokenCharacter(text)) {
            throw new Mistake(
                    "The value %s of %s holds half of a Unicode character."
                            .formatted(Texts.quote(text), Texts.quote(name)),
                    "Cut text between code points, not between chars.");
        }
        return text;
    }
}
