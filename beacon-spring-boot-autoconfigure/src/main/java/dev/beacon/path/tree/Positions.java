package dev.beacon.path.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Positions in a list. Unlike a bit set, it costs no more for a long list than for a short one. */
final class Positions {

    private static final int[] NONE = {};

    private int[] items = NONE;
    private int size;

    void add(int position) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Math.max(8, 2 * size));
        }
        items[size++] = position;
    }

    void addAll(@Nullable Positions more) {
        for (int i = 0; more != null && i < more.size; i++) {
            add(more.items[i]);
        }
    }

    /** The values at these positions, each once, in the list's order. */
    <T> List<T> in(List<T> values) {
        if (size == 0) {
            return List.of();
        }
        Arrays.sort(items, 0, size);
        List<T> found = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            if (i == 0 || items[i] != items[i - 1]) {
                found.add(values.get(items[i]));
            }
        }
        return found;
    }
}
