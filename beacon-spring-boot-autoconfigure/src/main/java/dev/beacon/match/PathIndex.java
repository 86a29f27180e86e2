package dev.beacon.match;

import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
            (form.elastic() < form.segments().size() ? fork.continuing : fork.ending).add(values.size());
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

        void addAll(Positions more) {
            for (int i = 0; i < more.size; i++) {
                add(more.items[i]);
            }
        }
    }

    private static final class Fork {

        private final Map<String, Fork> literals = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

        /** The same forks by the spellings that were added, which most requests use and which are faster to find. */
        private final Map<String, Fork> spellings = new HashMap<>();

        private @Nullable Fork parameter;

        /** The paths that end here, and those that go on with a wildcard or a regex. */
        private final Positions ending = new Positions();

        private final Positions continuing = new Positions();

        Fork child(Segment segment) {
            if (segment.type() == Segment.Type.LITERAL) {
                Fork literal = literals.computeIfAbsent(segment.text(), text -> new Fork());
                spellings.put(segment.text(), literal);
                return literal;
            }
            if (parameter == null) {
                parameter = new Fork();
            }
            return parameter;
        }

        private @Nullable Fork literal(String text) {
            Fork spelled = spellings.get(text);
            return spelled != null ? spelled : literals.get(text);
        }

        void collect(List<PathContainer.Element> elements, int from, Positions found) {
            found.addAll(continuing);
            for (int i = from; i < elements.size(); i++) {
                if (elements.get(i) instanceof PathContainer.PathSegment segment) {
                    Fork literal = literal(segment.valueToMatch());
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
            } else if (literals.containsKey(segment.text())) {
                literals.get(segment.text()).collect(form, next, found);
            }
            if (parameter != null) {
                parameter.collect(form, next, found);
            }
        }
    }
}
