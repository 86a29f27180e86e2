package dev.beacon.path.tree;

import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A frozen hash table whose keys are looked up as ranges of a longer text, without copying them out. */
final class TextTable<V> {

    /** Open addressing: each key is followed by its value. */
    private final @Nullable Object[] cells;

    TextTable(Map<String, V> entries) {
        this(entries, Function.identity());
    }

    <S> TextTable(Map<String, S> entries, Function<S, V> toValue) {
        // At most half full, so that a probe soon meets a gap.
        this.cells = new Object[Integer.highestOneBit(Math.max(1, entries.size() * 2 - 1)) * 4];
        entries.forEach((key, value) -> {
            int cell = firstCell(key.hashCode());
            while (cells[cell] != null) {
                cell = nextCell(cell);
            }
            cells[cell] = key;
            cells[cell + 1] = toValue.apply(value);
        });
    }

    @Nullable
    V get(String text, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 31 * hash + text.charAt(i);
        }
        return get(text, from, to, hash);
    }

    /** For a caller that has worked out the range's {@link String#hashCode()} while looking for its end. */
    @SuppressWarnings("unchecked") // Only values follow keys.
    @Nullable
    V get(String text, int from, int to, int hash) {
        for (int cell = firstCell(hash); cells[cell] instanceof String key; cell = nextCell(cell)) {
            if (key.hashCode() == hash && key.length() == to - from && text.startsWith(key, from)) {
                return (V) cells[cell + 1];
            }
        }
        return null;
    }

    @SuppressWarnings("unchecked") // Only values follow keys.
    int min(ToIntFunction<V> measure) {
        int min = Integer.MAX_VALUE;
        for (int cell = 1; cell < cells.length; cell += 2) {
            if (cells[cell] != null) {
                min = Math.min(min, measure.applyAsInt((V) cells[cell]));
            }
        }
        return min;
    }

    /** Keys such as v1, v2, v3 have neighbouring hashes, which would fill neighbouring cells. */
    static int scatter(int hash) {
        int scattered = hash * 0x9E3779B9;
        return scattered ^ (scattered >>> 16);
    }

    private int firstCell(int hash) {
        return scatter(hash) & (cells.length - 2);
    }

    private int nextCell(int cell) {
        return (cell + 2) & (cells.length - 2);
    }
}
