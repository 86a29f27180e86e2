package dev.beacon.inspect.rules;

import dev.beacon.Endpoint;
import dev.beacon.inspect.access.Admission;
import dev.beacon.inspect.access.Inventory;
import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.inspect.access.Requests;
import dev.beacon.path.tree.PathIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A list in which the first rule that selects a request decides: the filter chains, or the URL rules of one chain.
 */
final class UrlRules {

    /**
     * What holds for the requests that a selector takes.
     *
     * @param admission whom it lets in
     * @param inner the lists of rules within it, all of which a request must pass
     * @param byRoute whether its matcher is one of {@code BeaconSecurity}'s
     */
    record UrlRule(Selector selector, Admission admission, List<UrlRules> inner, boolean byRoute) {

        private Admission decide(Requests requests) {
            Admission all = inner.isEmpty() ? admission : inner.get(0).decide(requests);
            for (int i = 1; i < inner.size(); i++) {
                all = all.and(inner.get(i).decide(requests));
            }
            return all;
        }
    }

    /** A rule that takes some of the requests that were asked about. */
    private record Taker(UrlRule rule, Likelihood selected) {}

    private final List<UrlRule> rules;
    private final Admission otherwise;

    /** The rules' positions, so that an endpoint is compared with the few rules near its path. */
    private final PathIndex<Integer> byPath = new PathIndex<>();

    private final Map<Integer, Boolean> hidden = new HashMap<>();

    UrlRules(List<UrlRule> rules, Admission otherwise) {
        this.rules = rules;
        this.otherwise = otherwise;
        for (int i = 0; i < rules.size(); i++) {
            byPath.add(
                    rules.get(i).selector.bounds().stream()
                            .map(Selector.Bound::form)
                            .toList(),
                    i);
        }
    }

    static UrlRules unreadable(String text) {
        return new UrlRules(List.of(), Admission.unreadable(text));
    }

    /** In order, the rules that may take some of the requests. Only the last one takes all that are left. */
    private List<Taker> takers(Requests requests) {
        List<Taker> takers = new ArrayList<>();
        for (int position : byPath.overlapping(requests.form())) {
            UrlRule rule = rules.get(position);
            Likelihood selected = rule.selector.selects(requests);
            if (selected == Likelihood.ALWAYS) {
                takers.add(new Taker(rule, selected));
                return takers;
            }
            if (selected != Likelihood.NEVER && !isHidden(position, requests)) {
                takers.add(new Taker(rule, selected));
            }
        }
        takers.add(new Taker(new UrlRule(Selector.ANY, otherwise, List.of(), false), Likelihood.ALWAYS));
        return takers;
    }

    /**
     * The widest access that any of these requests gets, worded as in {@code permitAll for /a/**, else authenticated}.
     */
    Admission decide(Requests requests) {
        List<Taker> takers = takers(requests);
        Admission rest = takers.remove(takers.size() - 1).rule.decide(requests);
        if (takers.isEmpty()) {
            return rest;
        }
        boolean isFallback = requests.endpoint() != null && requests.endpoint().kind() == Endpoint.Kind.FALLBACK;
        PartialRules parts = new PartialRules(rest);
        Admission widest = rest;
        for (int i = takers.size() - 1; i >= 0; i--) {
            UrlRule rule = takers.get(i).rule;
            Admission part = rule.decide(requests);
            widest = part.orElse(widest, takers.get(i).selected).named("");
            // A rule for routes gets to a fallback only by way of a route, which has its own row. It is worth naming
            // only where it lets more callers in.
            if (!isFallback || !rule.byRoute || parts.areWidenedBy(part)) {
                parts.addFirst(rule.selector, part);
            }
        }
        return widest.named(parts.text());
    }

    /**
     * Each rule, in this list or a nested one, that may decide some of these requests, and whether it decides all or
     * only some.
     */
    Map<Admission, Likelihood> deciding(Requests requests) {
        Map<Admission, Likelihood> found = new LinkedHashMap<>();
        addDeciding(requests, Likelihood.ALWAYS, found);
        return found;
    }

    private void addDeciding(Requests requests, Likelihood reached, Map<Admission, Likelihood> found) {
        for (Taker taker : takers(requests)) {
            Likelihood share = reached.and(taker.selected);
            taker.rule.inner.forEach(inner -> inner.addDeciding(requests, share, found));
            if (taker.rule.inner.isEmpty()) {
                found.merge(taker.rule.admission, share, Likelihood::or);
            }
        }
    }

    /**
     * The patterns of the rules, in this list or a nested one, that may let an anonymous caller in to some of these
     * requests.
     */
    Stream<String> openPatterns(Requests requests) {
        return takers(requests).stream()
                .map(Taker::rule)
                .filter(rule -> rule.admission.anonymous() != Likelihood.NEVER)
                .flatMap(rule -> Stream.concat(
                        rule.selector.bounds().stream()
                                .filter(bound -> requests.fit(bound.form()) == Likelihood.SOMETIMES)
                                .map(Selector.Bound::pattern),
                        rule.inner.stream().flatMap(inner -> inner.openPatterns(requests))));
    }

    /**
     * A sentence for each rule, in this list or a nested one, that no request reaches. {@code outer} are the earlier chains.
     */
    Stream<String> hiddenRules(List<Selector> outer, Inventory inventory) {
        List<String> findings = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            UrlRule rule = rules.get(i);
            List<String> hiders = hiders(i, outer, inventory);
            if (!hiders.isEmpty()) {
                String subject = rule.inner.isEmpty() ? "The URL rule " + rule.admission.operand() : "The filter chain";
                findings.add("%s for %s never applies: the earlier rule for %s takes its requests."
                        .formatted(subject, rule.selector.text(), String.join(", ", hiders)));
            } else if (!rule.inner.isEmpty()) {
                List<Selector> before =
                        rules.subList(0, i).stream().map(UrlRule::selector).toList();
                rule.inner.forEach(inner -> inner.hiddenRules(before, inventory).forEach(findings::add));
            }
        }
        return findings.stream();
    }

    /** A rule for {@code /admin/help} after one for {@code /admin/**} is hidden, except from {@code /ADMIN/help}. */
    private boolean isHidden(int position, Requests requests) {
        return !requests.inAnyCase()
                && hidden.computeIfAbsent(
                        position,
                        key -> !hiders(position, List.of(), requests.inventory())
                                .isEmpty());
    }

    /**
     * The earlier selectors that together take every request of a rule. It is empty if some request still reaches the rule.
     */
    private List<String> hiders(int position, List<Selector> outer, Inventory inventory) {
        Set<String> hiders = new LinkedHashSet<>();
        for (Selector.Bound bound : rules.get(position).selector.bounds()) {
            List<Selector> earlier = Stream.concat(
                            outer.stream(),
                            byPath.overlapping(bound.form()).stream()
                                    .filter(other -> other < position)
                                    .map(other -> rules.get(other).selector))
                    .toList();
            for (String method : bound.method() == null ? Mapped.HTTP_METHODS : List.of(bound.method())) {
                Requests own = new Requests(method, bound.form(), null, Likelihood.NEVER, inventory);
                Optional<Selector> hider = earlier.stream()
                        .filter(other -> other.selects(own) == Likelihood.ALWAYS)
                        .findFirst();
                if (hider.isEmpty()) {
                    return List.of();
                }
                hiders.add(hider.get().text());
            }
        }
        return List.copyOf(hiders);
    }
}
