package dev.beacon.inspect.baseline;

import dev.beacon.Endpoint;
import dev.beacon.Endpoint.Audience;
import dev.beacon.inspect.baseline.Change.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Pairs the rows of a baseline with today's, and tells what each difference means. In doubt, it picks the graver meaning.
 */
final class Comparison {

    /**
     * A rule that every signed-in caller passes, so removing it lets no further signed-in caller in.
     */
    private static final Pattern PASSES_ALL_SIGNED_IN =
            Pattern.compile("[@\\w]+( \\([^:]*\\))?: (permitAll(\\(\\))?|authenticated|isAuthenticated\\(\\)|signed in"
                    + "|ignored|no URL rules|no filter chain)");

    private final Map<String, List<Row>> unpairedByTarget;
    private final List<Row> unpairedNow;
    private final List<Change> changes = new ArrayList<>();

    private Comparison(List<Row> before, List<Row> now) {
        this.unpairedByTarget = before.stream().collect(Collectors.groupingBy(Row::target));
        this.unpairedNow = now;
    }

    /** The gravest first. */
    static List<Change> of(List<Row> before, List<Endpoint> endpoints) {
        Comparison comparison = new Comparison(
                before, new ArrayList<>(endpoints.stream().map(Row::of).toList()));
        comparison.pair(Row::equals);
        comparison.pair((old, row) -> old.methods().equals(row.methods()));
        comparison.pair(Row::hasMethodsOf);

        List<Change> changes = comparison.changes;
        comparison.unpairedNow.forEach(
                row -> changes.add(new Change(row.isOpen() ? Kind.OPENED : Kind.ADDED, null, row)));
        comparison.unpairedByTarget.values().stream()
                .flatMap(List::stream)
                .forEach(old -> changes.add(new Change(Kind.REMOVED, old, null)));
        Takeovers takeovers = new Takeovers(before, endpoints);
        return changes.stream()
                .map(takeovers::review)
                .distinct()
                .sorted(Comparator.comparing(Change::kind).thenComparing(Change::subject, Row.BY_TARGET))
                .toList();
    }

    private void pair(BiPredicate<Row, Row> isSameEndpoint) {
        unpairedNow.removeIf(row -> {
            List<Row> candidates = unpairedByTarget.getOrDefault(row.target(), List.of());
            Row old = candidates.stream()
                    .filter(each -> isSameEndpoint.test(each, row))
                    .findFirst()
                    .orElse(null);
            if (old != null) {
                candidates.remove(old);
                if (!old.equals(row)) {
                    changes.add(new Change(kindOf(old, row), old, row));
                }
            }
            return old != null;
        });
    }

    /**
     * The kind of change when requests go from the first row to the second. Rows with equal access differ by having
     * fewer methods.
     */
    static Kind kindOf(Row before, Row after) {
        int widening = width(after.audience()) - width(before.audience());
        if (widening > 0) {
            return before.isOpen() || !after.isOpen() ? Kind.WIDER : Kind.OPENED;
        }
        if (before.hasAccessOf(after)) {
            return Kind.NARROWER;
        }
        return widening < 0 && !after.isOpen() && !mayLetMoreIn(before, after) ? Kind.NARROWER : Kind.RULE_CHANGED;
    }

    /**
     * A narrower audience alone proves nothing: changing "anonymous" to "authenticated" newly lets in every signed-in user.
     */
    static boolean mayLetMoreIn(Row before, Row after) {
        boolean losesRule = before.rules().stream()
                .anyMatch(rule -> !after.rules().contains(rule)
                        && !PASSES_ALL_SIGNED_IN.matcher(rule).matches());
        return width(after.audience()) > width(before.audience()) || (losesRule && after.audience() != Audience.NOBODY);
    }

    private static int width(Audience audience) {
        return switch (audience) {
            case NOBODY -> 0;
            case RESTRICTED -> 1;
            case SIGNED_IN -> 2;
            case UNKNOWN -> 3;
            case ANYONE -> 4;
        };
    }
}
