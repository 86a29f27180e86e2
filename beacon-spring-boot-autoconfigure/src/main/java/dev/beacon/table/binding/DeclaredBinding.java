package dev.beacon.table.binding;

import dev.beacon.Source;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One {@code withBinding}, as it was written.
 *
 * @param finder a {@code Handler}, or the text of a method
 * @param key the property that links write
 */
public record DeclaredBinding(Object finder, @Nullable String key, Source source) {

    /** The same binding in two places is no conflict. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeclaredBinding that && finder.equals(that.finder) && Objects.equals(key, that.key);
    }

    @Override
    public int hashCode() {
        return Objects.hash(finder, key);
    }
}
