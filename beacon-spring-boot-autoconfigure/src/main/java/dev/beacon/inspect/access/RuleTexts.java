package dev.beacon.inspect.access;

import dev.beacon.path.PathForm;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gathers the wording of an endpoint's rules. A rule for only some of its methods or paths names them, as in
 * {@code chain (POST): denyAll}.
 */
final class RuleTexts {

    private record Rule(String origin, String text) {}

    private record RuleScope(Set<String> methods, Set<PathForm> paths) {}

    private final int paths;
    private final int methods;
    private final Map<Rule, RuleScope> rules = new LinkedHashMap<>();

    RuleTexts(int paths, int methods) {
        this.paths = paths;
        this.methods = methods;
    }

    void add(String origin, String text, PathForm form, String method) {
        RuleScope reach = rules.computeIfAbsent(
                new Rule(origin, text), rule -> new RuleScope(new LinkedHashSet<>(), new LinkedHashSet<>()));
        reach.methods.add(method);
        reach.paths.add(form);
    }

    Stream<String> all() {
        return rules.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().origin))
                .map(entry -> entry.getKey().origin + describe(entry.getValue()) + ": " + entry.getKey().text);
    }

    private String describe(RuleScope reach) {
        StringJoiner text = new StringJoiner(" ", " (", ")").setEmptyValue("");
        if (reach.methods.size() < methods) {
            text.add(String.join("|", reach.methods));
        }
        if (reach.paths.size() < paths) {
            text.add(reach.paths.stream().map(PathForm::template).distinct().collect(Collectors.joining(", ")));
        }
        return text.toString();
    }
}
