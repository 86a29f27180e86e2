package dev.beacon.match;

import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import java.util.ArrayList;
import java.util.BitSet;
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
        Fork fork = root;
        for (Segment segment : form.segments().subList(0, form.elastic())) {
            fork = fork.child(segment);
        }
        (form.elastic() < form.segments().size() ? fork.continuing : fork.ending).add(values.size());
        values.add(value);
    }

    /** The values of the paths that may fit a request's, in the order in which they were added. */
    public List<T> candidates(PathContainer path) {
        if (path.value().contains("//")) {
            // Some of Spring's patterns take an empty segment for a variable, and others skip it.
            return List.copyOf(values);
        }
        BitSet found = new BitSet();
        root.collect(path.elements(), 0, found);
        return valuesAt(found);
    }

    /** The values of at least all paths that {@linkplain PathForm#mayOverlap may overlap} this one, in that order. */
    public List<T> overlapping(PathForm form) {
        BitSet found = new BitSet();
        root.collect(form, 0, found);
        return valuesAt(found);
    }

    private List<T> valuesAt(BitSet indexes) {
        if (indexes.isEmpty()) {
            return List.of();
        }
        List<T> found = new ArrayList<>(indexes.cardinality());
        for (int i = indexes.nextSetBit(0); i >= 0; i = indexes.nextSetBit(i + 1)) {
            found.add(values.get(i));
        }
        return found;
    }

    private static final class Fork {

        private final Map<String, Fork> literals = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        private @Nullable Fork parameter;

        /** The paths that end here, and those that go on with a wildcard or a regex. */
        private final List<Integer> ending = new ArrayList<>();

        private final List<Integer> continuing = new ArrayList<>();

        Fork child(Segment segment) {
            if (segment.type() == Segment.Type.LITERAL) {
                return literals.computeIfAbsent(segment.text(), text -> new Fork());
            }
            if (parameter == null) {
                parameter = new Fork();
            }
            return parameter;
        }

        void collect(List<PathContainer.Element> elements, int from, BitSet found) {
            mark(continuing, found);
            for (int i = from; i < elements.size(); i++) {
                if (elements.get(i) instanceof PathContainer.PathSegment segment) {
                    Fork literal = literals.get(segment.valueToMatch());
                    if (literal != null) {
                        literal.collect(elements, i + 1, found);
                    }
                    if (parameter != null) {
                        parameter.collect(elements, i + 1, found);
                    }
                    return;
                }
            }
            mark(ending, found);
            if (parameter != null) {
                // Spring's * also fits the empty segment after a trailing slash.
                parameter.collect(elements, elements.size(), found);
            }
        }

        void collect(PathForm form, int index, BitSet found) {
            mark(continuing, found);
            // From a wildcard or a regex on, every path below this fork may overlap.
            boolean stopped = index == form.elastic();
            if (stopped) {
                mark(ending, found);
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

        private static void mark(List<Integer> indexes, BitSet found) {
            for (int i = 0; i < indexes.size(); i++) {
                found.set(indexes.get(i));
            }
        }
    }
}
