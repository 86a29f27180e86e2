package dev.beacon.inspect.baseline;

import dev.beacon.Endpoint;
import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.support.Mistake;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the requests that go to a more open endpoint than they did. When a restricted {@code /files/secret} is removed,
 * an open {@code /files/{name}} serves its URL, though no other line has changed. Adding an endpoint can do the same.
 */
final class Takeovers {

    private final PathIndex<Row> before = new PathIndex<>();

    /** Today's rows, but for those that are new and open, which are reported as opened anyway. */
    private final PathIndex<Row> remaining = new PathIndex<>();

    private final Set<Row> functional = new HashSet<>();
    private final Map<String, List<PathForm>> forms = new HashMap<>();

    Takeovers(List<Row> old, List<Endpoint> endpoints) {
        Set<String> oldTargets = old.stream().map(Row::target).collect(Collectors.toSet());
        Set<String> lastResorts = new HashSet<>();
        for (Endpoint endpoint : endpoints) {
            Row row = Row.of(endpoint);
            if (isLastResort(endpoint)) {
                lastResorts.add(row.requests());
            } else if (oldTargets.contains(row.target()) || !row.isOpen()) {
                remaining.add(formsOf(row), row);
            }
            if (endpoint.getKind() == Endpoint.Kind.FUNCTIONAL) {
                functional.add(row);
            }
        }
        old.stream().filter(row -> !lastResorts.contains(row.requests())).forEach(row -> before.add(formsOf(row), row));
    }

    /**
     * Static files and fallbacks are asked last for every path, and answer "not found" to nearly all.
     */
    private static boolean isLastResort(Endpoint endpoint) {
        return endpoint.getKind() == Endpoint.Kind.STATIC || endpoint.getKind() == Endpoint.Kind.FALLBACK;
    }

    /**
     * The change, or a graver one if it sends requests to a more open endpoint.
     */
    Change review(Change change) {
        Row old = change.before();
        Row row = change.after();
        Stream<Change> takeovers = Stream.empty();
        if (old == null && row != null && !row.isOpen()) {
            takeovers = overlapping(before, row)
                    .filter(other -> mayComeFirst(row, other))
                    .flatMap(other -> takeover(other, row));
        } else if (old != null && (row == null || !row.hasMethodsOf(old))) {
            takeovers = overlapping(remaining, old)
                    .filter(other -> !other.equals(row))
                    .flatMap(other -> takeover(old, other));
        }
        return Stream.concat(Stream.of(change), takeovers)
                .min(Comparator.comparing(Change::kind))
                .orElseThrow();
    }

    private static Stream<Change> takeover(Row from, Row to) {
        return Comparison.mayLetMoreIn(from, to)
                ? Stream.of(new Change(Comparison.kindOf(from, to), from, to))
                : Stream.empty();
    }

    /** A new {@code /users/{id}} takes nothing from {@code /users/export}, unless it is in a mapping that is asked first. */
    private boolean mayComeFirst(Row added, Row other) {
        return functional.contains(added)
                || !added.domain().isEmpty()
                || formsOf(added).stream()
                        .anyMatch(
                                own -> formsOf(other).stream().anyMatch(theirs -> own.compareSpecificity(theirs) <= 0));
    }

    private Stream<Row> overlapping(PathIndex<Row> index, Row row) {
        return formsOf(row).stream()
                .flatMap(own -> index.overlapping(own).stream()
                        .filter(other ->
                                formsOf(other).stream().anyMatch(theirs -> Coverage.of(theirs, own) != Coverage.NONE)))
                .filter(other ->
                        servesSome(row.methods(), other.methods()) || servesSome(other.methods(), row.methods()));
    }

    private static boolean servesSome(MethodSet endpoint, MethodSet requests) {
        return requests.isAny() || requests.names().stream().anyMatch(endpoint::accepts);
    }

    private List<PathForm> formsOf(Row row) {
        return forms.computeIfAbsent(row.path(), path -> {
            try {
                return PatternParser.parse(path).forms();
            } catch (Mistake needsItsApplication) {
                // For example, it uses a parameter type of the application's own. Take everything below its literal
                // start.
                String start = Stream.of(path.split("/"))
                        .takeWhile(segment -> segment.matches("[\\w.-]*"))
                        .collect(Collectors.joining("/"));
                return List.of(SpringPath.parse(start + "/**").form());
            }
        });
    }
}
