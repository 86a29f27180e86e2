package dev.beacon.table.binding;

import dev.beacon.Handler;
import org.jspecify.annotations.Nullable;

/**
 * What {@code withBinding} was given, resolved.
 *
 * @param description for people, as in {@code Find::project}
 * @param reference text that names it from any scope, or {@code null} where only Java can
 * @param result the class of what it finds; {@code Object} where that is not known, as for a lambda
 * @param key the property of an object that links write, if one was given
 * @param function gives the object, an {@code Optional} of it, or {@code null}
 */
public record Finder(
        String description,
        @Nullable String reference,
        Class<?> result,
        Argument argument,
        @Nullable String key,
        Handler function) {

    /** The argument in which a finder takes its parameter, as {@code String slug} of {@code findBySlug}. */
    public record Argument(String method, String name, Class<?> type) {

        /** For a finder that reads its parameter from the request, as a lambda does. */
        public static final Argument UNKNOWN = new Argument("", "", String.class);
    }

    /** Whether an argument of this type can take the finder's result. True if the result's class is unknown. */
    public boolean fits(Class<?> argument) {
        return result == Object.class || argument.isAssignableFrom(result);
    }

    @Override
    public String toString() {
        return description;
    }
}
