package dev.beacon.inspect.rules;

import dev.beacon.inspect.access.Admission;
import dev.beacon.path.PathForm;
import dev.beacon.path.tree.PathIndex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Words the URL rules that each take only some of an endpoint's requests, as in {@code permitAll for /a/**, else
 * authenticated}. A baseline compares this text, so it keeps the rules' order wherever that matters, and nowhere else.
 * Give it the rules from the last to the first.
 */
final class PartialRules {

    /**
     * The rules that are named together.
     *
     * @param depth 0 for a rule that says no more than the rule for the rest, 1 for an exception to that, 2 for an
     *     exception to an exception, and so on
     */
    private record Group(int depth, String rule) {}

    private final Admission rest;
    private final List<Admission> later = new ArrayList<>();
    private final PathIndex<Group> byPath = new PathIndex<>();
    private final Map<Group, Set<String>> selectors =
            new TreeMap<>(Comparator.comparingInt(Group::depth).reversed().thenComparing(Group::rule));

    /** {@code rest} decides the requests that no other rule takes. */
    PartialRules(Admission rest) {
        this.rest = rest;
        later.add(rest);
    }

    /** Whether a rule ahead of the present ones may let in a caller whom one of them refuses. */
    boolean areWidenedBy(Admission rule) {
        return !later.stream().allMatch(rule::isAsNarrowAs);
    }

    void addFirst(Selector selector, Admission rule) {
        String text = rule.operand();
        List<PathForm> forms =
                selector.bounds().stream().map(Selector.Bound::form).toList();
        int depth = forms.stream()
                .flatMap(form -> byPath.overlapping(form).stream())
                .mapToInt(other -> other.depth + (other.rule.equals(text) ? 0 : 1))
                .reduce(text.equals(rest.operand()) ? 0 : 1, Math::max);
        if (depth > 0) {
            Group group = new Group(depth, text);
            later.add(rule);
            byPath.add(forms, group);
            selectors.computeIfAbsent(group, key -> new TreeSet<>()).add(selector.text());
        }
    }

    String text() {
        return selectors.isEmpty()
                ? rest.text()
                : selectors.entrySet().stream()
                        .map(group -> group.getKey().rule + " for " + String.join(", ", group.getValue()))
                        .collect(Collectors.joining("; ", "", ", else " + rest.operand()));
    }
}
