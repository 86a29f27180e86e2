package dev.beacon.path.tree;

import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;

/**
 * Narrows many paths to the few that may fit a request or overlap another path, without trying them all. It knows only
 * literal segments, in any letter case, so it may find too many but never too few, whether Beacon or Spring does the
 * matching afterwards. Add all paths before other threads read it.
 *
 * @param <T> what it holds for each path
 */
public final class PathIndex<T> {

    private final List<T> values = new ArrayList<>();
    private final Fork root = new Fork();

    public void add(PathForm form, T value) {
        add(List.of(form), value);
    }

    /** Adds a value that has several paths. It is found once, however many of them fit. */
    public void add(List<PathForm> forms, T value) {
        for (PathForm form : forms) {
            Fork fork = root;
            for (Segment segment : form.segments().subList(0, form.elastic())) {
                fork = fork.child(segment);
            }
            fork.add(values.size(), form.elastic() < form.segments().size());
        }
        values.add(value);
    }

    /** The values of the paths that may fit a request's, in the order in which they were added. */
    public List<T> candidates(PathContainer path) {
        if (path.value().contains("//")) {
            // Some of Spring's patterns take an empty segment for a variable, and others skip it.
            return List.copyOf(values);
        }
        Positions found = new Positions();
        root.collect(path.elements(), 0, found);
        return valuesAt(found);
    }

    /** The values of at least all paths that {@linkplain PathForm#mayOverlap may overlap} this one, in that order. */
    public List<T> overlapping(PathForm form) {
        Positions found = new Positions();
        root.collect(form, 0, found);
        return valuesAt(found);
    }

    private List<T> valuesAt(Positions positions) {
        if (positions.size == 0) {
            return List.of();
        }
        int[] sorted = positions.items;
        Arrays.sort(sorted, 0, positions.size);
        List<T> found = new ArrayList<>(positions.size);
        for (int i = 0; i < positions.size; i++) {
            if (i == 0 || sorted[i] != sorted[i - 1]) {
                found.add(values.get(sorted[i]));
            }
        }
        return found;
    }

    /** Positions in the list of values. Unlike a bit set, it costs no more in a large index than in a small one. */
    private static final class Positions {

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
    }

    private static final class Fork {

        /** By {@link #keyOf}. */
        private final Map<Integer, Fork> literals = new HashMap<>();

        private @Nullable Fork parameter;

        /** The paths that end here, and those that go on with a wildcard or a regex. Most forks have none. */
        private @Nullable Positions ending;

        private @Nullable Positions continuing;

        /**
         * A hash that ignores letter case, as {@link String#equalsIgnoreCase} does. Two texts with the same hash share
         * a fork, which only finds more paths.
         */
        private static int keyOf(String text) {
            int key = 0;
            for (int i = 0; i < text.length(); ) {
                int letter = text.codePointAt(i);
                i += Character.charCount(letter);
                key = 31 * key + Character.toLowerCase(Character.toUpperCase(letter));
            }
            return key;
        }

        Fork child(Segment segment) {
            if (segment.type() == Segment.Type.LITERAL) {
                return literals.computeIfAbsent(keyOf(segment.text()), key -> new Fork());
            }
            if (parameter == null) {
                parameter = new Fork();
            }
            return parameter;
        }

        void add(int position, boolean continues) {
            if (continues) {
                continuing = Objects.requireNonNullElseGet(continuing, Positions::new);
                continuing.add(position);
            } else {
                ending = Objects.requireNonNullElseGet(ending, Positions::new);
                ending.add(position);
            }
        }

        void collect(List<PathContainer.Element> elements, int from, Positions found) {
            found.addAll(continuing);
            for (int i = from; i < elements.size(); i++) {
                if (elements.get(i) instanceof PathContainer.PathSegment segment) {
                    Fork literal = literals.isEmpty() ? null : literals.get(keyOf(segment.valueToMatch()));
                    if (literal != null) {
                        literal.collect(elements, i + 1, found);
                    }
                    if (parameter != null) {
                        parameter.collect(elements, i + 1, found);
                    }
                    return;
                }
            }
            found.addAll(ending);
            if (parameter != null) {
                // Spring's * also fits the empty segment after a trailing slash.
                parameter.collect(elements, elements.size(), found);
            }
        }

        void collect(PathForm form, int index, Positions found) {
            found.addAll(continuing);
            // From a wildcard or a regex on, every path below this fork may overlap.
            boolean stopped = index == form.elastic();
            if (stopped) {
                found.addAll(ending);
            }
            if (index == form.segments().size()) {
                return;
            }
            int next = stopped ? index : index + 1;
            Segment segment = form.segments().get(index);
            if (segment.type() != Segment.Type.LITERAL) {
                literals.values().forEach(literal -> literal.collect(form, next, found));
            } else {
                Fork literal = literals.get(keyOf(segment.text()));
                if (literal != null) {
                    literal.collect(form, next, found);
                }
            }
            if (parameter != null) {
                parameter.collect(form, next, found);
            }
        }
    }
}
