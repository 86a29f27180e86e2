package dev.beacon.inspect.rules;

import dev.beacon.inspect.access.Admission;
import dev.beacon.inspect.access.Inventory;
import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.inspect.access.Requests;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rules of which the first that selects a request decides: the filter chains, or the URL rules of one chain. */
record UrlRules(List<UrlRule> rules, Admission otherwise) {

    /**
     * What holds for the requests that a selector takes.
     *
     * @param admission whom it lets in
     * @param inner the lists of rules within it, all of which a request must pass
     */
    record UrlRule(Selector selector, Admission admission, List<UrlRules> inner) {

        private Admission decide(Requests requests) {
            return inner.stream()
                    .map(rules -> rules.decide(requests))
                    .reduce(Admission::and)
                    .orElse(admission);
        }
    }

    static UrlRules unreadable(String text) {
        return new UrlRules(List.of(), Admission.unreadable(text));
    }

    /** The widest that any of these requests gets, worded as in {@code permitAll for /a/**, else authenticated}. */
    Admission decide(Requests requests) {
        return decide(requests, 0, new ArrayList<>(), new LinkedHashMap<>());
    }

    /** {@code passed} are the earlier rules that took some of the requests; {@code parts} gathers them by outcome. */
    private Admission decide(Requests requests, int from, List<Selector> passed, Map<String, Set<String>> parts) {
        for (int i = from; i < rules.size(); i++) {
            UrlRule rule = rules.get(i);
            Likelihood selected = rule.selector.selects(requests);
            if (selected == Likelihood.ALWAYS) {
                return last(rule.decide(requests), parts);
            }
            if (selected != Likelihood.NEVER
                    && hiders(rule.selector, passed, requests.inventory()).isEmpty()) {
                Admission part = rule.decide(requests);
                passed.add(rule.selector);
                parts.computeIfAbsent(part.operand(), text -> new LinkedHashSet<>())
                        .add(rule.selector.text());
                Admission rest = decide(requests, i + 1, passed, parts);
                return part.orElse(rest, selected).named(rest.text());
            }
        }
        return last(otherwise, parts);
    }

    private static Admission last(Admission rest, Map<String, Set<String>> parts) {
        parts.remove(rest.operand());
        if (parts.isEmpty()) {
            return rest;
        }
        return rest.named(parts.entrySet().stream()
                .map(part -> part.getKey() + " for " + String.join(", ", part.getValue()))
                .collect(Collectors.joining("; ", "", ", else " + rest.operand())));
    }

    /** Each rule, here and within, that may decide some of these requests, and for how many of them it does. */
    Map<Admission, Likelihood> deciding(Requests requests) {
        Map<Admission, Likelihood> found = new LinkedHashMap<>();
        addDeciding(requests, Likelihood.ALWAYS, found);
        return found;
    }

    private void addDeciding(Requests requests, Likelihood reached, Map<Admission, Likelihood> found) {
        List<Selector> passed = new ArrayList<>();
        for (UrlRule rule : rules) {
            Likelihood selected = rule.selector.selects(requests);
            if (selected == Likelihood.NEVER
                    || !hiders(rule.selector, passed, requests.inventory()).isEmpty()) {
                continue;
            }
            Likelihood share = reached.and(selected);
            rule.inner.forEach(inner -> inner.addDeciding(requests, share, found));
            if (rule.inner.isEmpty()) {
                found.merge(rule.admission, share, Likelihood::or);
            }
            if (selected == Likelihood.ALWAYS) {
                return;
            }
            passed.add(rule.selector);
        }
        found.merge(otherwise, reached, Likelihood::or);
    }

    /** A sentence for each rule, here and within, that no request gets to. {@code outer} are the earlier chains. */
    Stream<String> hiddenRules(List<Selector> outer, Inventory inventory) {
        List<String> findings = new ArrayList<>();
        List<Selector> earlier = new ArrayList<>(outer);
        for (UrlRule rule : rules) {
            List<Selector> before = List.copyOf(earlier);
            List<String> hiders = hiders(rule.selector, before, inventory);
            if (hiders.isEmpty()) {
                rule.inner.forEach(inner -> inner.hiddenRules(before, inventory).forEach(findings::add));
            } else {
                String subject = rule.inner.isEmpty() ? "The URL rule " + rule.admission.operand() : "The filter chain";
                findings.add("%s for %s never applies: the earlier rule for %s takes its requests."
                        .formatted(subject, rule.selector.text(), String.join(", ", hiders)));
            }
            earlier.add(rule.selector);
        }
        return findings.stream();
    }

    /** The earlier selectors that together take all that this one does; none if they leave it anything. */
    private static List<String> hiders(Selector selector, List<Selector> earlier, Inventory inventory) {
        Set<String> hiders = new LinkedHashSet<>();
        for (Selector.Bound bound : selector.bounds()) {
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
