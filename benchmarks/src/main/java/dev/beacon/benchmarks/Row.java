package dev.beacon.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One route of a table.
 *
 * @param path in Beacon's syntax, which may hold parameters, escapes and a final wildcard
 * @param constraints regular expressions by parameter
 */
record Row(String method, String path, Map<String, String> constraints) {

    private static final Pattern TOKEN = Pattern.compile("\\\\(.)|([:*])([A-Za-z_]\\w*)");
    private static final List<String> SAMPLE_VALUES = List.of("octocat", "1347", "diff", "1.2");

    Row under(String prefix) {
        return new Row(method, prefix + path, constraints);
    }

    /** The values that {@link #url()} gives the parameters. */
    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        TOKEN.matcher(path)
                .results()
                .filter(token -> token.group(3) != null)
                .forEach(token -> values.put(token.group(3), valueOf(token.group(3))));
        return values;
    }

    private String valueOf(String name) {
        String constraint = constraints.getOrDefault(name, ".+");
        return Stream.concat(SAMPLE_VALUES.stream(), Stream.of(constraint.split("[|()]")))
                .filter(value -> value.matches(constraint))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No sample value matches " + constraint));
    }

    String url() {
        return rewrite(this::valueOf, this::valueOf);
    }

    String springPattern() {
        return rewrite(this::inBraces, name -> "{*" + name + "}");
    }

    String joobyPattern() {
        return rewrite(this::inBraces, name -> "*" + name);
    }

    private String inBraces(String name) {
        return "{" + name + (constraints.containsKey(name) ? ":" + constraints.get(name) : "") + "}";
    }

    private String rewrite(UnaryOperator<String> parameter, UnaryOperator<String> wildcard) {
        return TOKEN.matcher(path)
                .replaceAll(token -> Matcher.quoteReplacement(
                        token.group(1) != null
                                ? token.group(1)
                                : (token.group(2).equals(":") ? parameter : wildcard).apply(token.group(3))));
    }
}
