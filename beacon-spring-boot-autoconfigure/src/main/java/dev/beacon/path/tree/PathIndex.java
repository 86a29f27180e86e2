package dev.beacon.path.tree;

import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import java.util.ArrayList;
import java.util.List;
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
    private final Fork root = new Fork("");

    /**
     * The values of the paths that may fit a request's, in the order in which they were added.
     *
     * @param literalsMatched whether the request has the literals of all those paths, letter for letter, and a value
     *     for each parameter. A path such as {@code /users/{id}} then fits without further matching; one with a
     *     constraint, a wildcard or a trailing slash still may not.
     */
    public record Candidates<T>(List<T> values, boolean literalsMatched) {}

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

    public Candidates<T> candidates(PathContainer path) {
        if (path.value().contains("//")) {
            // Some of Spring's patterns take an empty segment for a variable, and others skip it.
            return new Candidates<>(List.copyOf(values), false);
        }
        Search search = new Search(path);
        search.visit(root, 0);
        return new Candidates<>(search.found.in(values), search.literalsMatched);
    }

    /** The values of at least all paths that {@linkplain PathForm#mayOverlap may overlap} this one, in that order. */
    public List<T> overlapping(PathForm form) {
        Positions found = new Positions();
        collectOverlapping(root, form, 0, found);
        return found.in(values);
    }

    private static void collectOverlapping(Fork fork, PathForm form, int index, Positions found) {
        found.addAll(fork.continuing);
        // From a wildcard or a regex on, every path below this fork may overlap.
        boolean stopped = index == form.elastic();
        if (stopped) {
            found.addAll(fork.ending);
        }
        if (index == form.segments().size()) {
            return;
        }
        int next = stopped ? index : index + 1;
        Segment segment = form.segments().get(index);
        if (segment.type() != Segment.Type.LITERAL) {
            fork.forEachLiteral(literal -> collectOverlapping(literal, form, next, found));
        } else {
            Fork literal = fork.literal(Fork.keyOf(segment.text()));
            if (literal != null) {
                collectOverlapping(literal, form, next, found);
            }
        }
        if (fork.parameter != null) {
            collectOverlapping(fork.parameter, form, next, found);
        }
    }

    /** Follows the segments of one request down the forks. */
    private static final class Search {

        private final String[] segments;
        private final int[] keys;
        private final boolean trailingSlash;
        private final Positions found = new Positions();
        private boolean literalsMatched;

        /** Takes a path without {@code //}, so that every other element is a segment. */
        Search(PathContainer path) {
            List<PathContainer.Element> elements = path.elements();
            int first = path.value().startsWith("/") ? 1 : 0;
            segments = new String[(elements.size() - first + 1) / 2];
            keys = new int[segments.length];
            // Ant patterns are matched against "/" where the path is empty.
            trailingSlash = path.value().endsWith("/") || path.value().isEmpty();
            literalsMatched = first == 1 && !trailingSlash;
            for (int i = 0; i < segments.length; i++) {
                segments[i] = ((PathContainer.PathSegment) elements.get(first + 2 * i)).valueToMatch();
                keys[i] = Fork.keyOf(segments[i]);
                // A segment such as ;v=1 has only matrix variables, and no value for a parameter.
                literalsMatched &= !segments[i].isEmpty();
            }
        }

        void visit(Fork fork, int index) {
            found.addAll(fork.continuing);
            if (index >= segments.length) {
                found.addAll(fork.ending);
            } else {
                Fork literal = fork.literal(keys[index]);
                if (literal != null) {
                    literalsMatched &= literal.hasExactText(segments[index]);
                    visit(literal, index + 1);
                }
            }
            // Spring's * also fits the empty segment after a trailing slash.
            if (fork.parameter != null && index < segments.length + (trailingSlash ? 1 : 0)) {
                visit(fork.parameter, index + 1);
            }
        }
    }
}
