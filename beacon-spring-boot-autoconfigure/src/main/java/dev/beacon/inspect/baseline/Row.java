package dev.beacon.inspect.baseline;

import dev.beacon.Endpoint;
import dev.beacon.Endpoint.Audience;
import dev.beacon.inspect.access.SurveyedEndpoint;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An endpoint's line in the baseline, such as {@code GET /orders/{id} [produces=text/csv] | signed in | chain:
 * authenticated}. Its texts are {@linkplain Baseline#escape escaped}.
 *
 * @param target the domain, the path and the conditions
 */
record Row(MethodSet methods, String target, Audience audience, List<String> rules) {

    static final Comparator<Row> BY_TARGET = Comparator.comparing(Row::target).thenComparing(Row::toString);

    private static final String SEPARATOR = " | ";
    private static final Pattern REQUESTS = Pattern.compile("([^\\s/|]+(?:\\|[^\\s/|]+)*+) (\\S.*)");

    static Row of(Endpoint endpoint) {
        String target = Objects.requireNonNullElse(endpoint.getDomain(), "")
                + endpoint.getPath()
                + AccessChanges.conditionsOf(endpoint);
        return new Row(
                MethodSet.ofOrAny(new TreeSet<>(endpoint.getMethods())),
                Baseline.escape(target),
                endpoint.getAudience(),
                endpoint.getRules().stream().map(Baseline::escape).toList());
    }

    /** Null if the line is no row. */
    static @Nullable Row parse(String line) {
        List<String> fields = Stream.of(line.split(Pattern.quote(SEPARATOR), -1))
                .map(String::strip)
                .toList();
        Matcher requests = REQUESTS.matcher(fields.get(0));
        Audience audience = Stream.of(Audience.values())
                .filter(each -> fields.size() > 1 && Texts.inWords(each).equals(fields.get(1)))
                .findFirst()
                .orElse(null);
        if (audience == null || !requests.matches()) {
            return null;
        }
        try {
            String names = requests.group(1);
            MethodSet methods = names.equals("ANY") ? MethodSet.ANY : MethodSet.of(names.split("\\|"));
            return new Row(methods, requests.group(2), audience, fields.subList(2, fields.size()));
        } catch (Mistake noMethod) {
            return null;
        }
    }

    /** The methods, the domain, the path and the conditions. */
    String requests() {
        return methods + " " + target;
    }

    /** Empty for every domain. */
    String domain() {
        return target.substring(0, Math.max(0, target.indexOf('/')));
    }

    String path() {
        return target.substring(domain().length()).split(" \\[", 2)[0];
    }

    /** Whether an anonymous caller may get in. */
    boolean isOpen() {
        return SurveyedEndpoint.isOpen(audience);
    }

    boolean hasMethodsOf(Row other) {
        return methods.isAny() || (!other.methods.isAny() && methods.names().containsAll(other.methods.names()));
    }

    boolean hasAccessOf(Row other) {
        return audience == other.audience && rules.equals(other.rules);
    }

    @Override
    public String toString() {
        return Stream.concat(Stream.of(requests(), Texts.inWords(audience)), rules.stream())
                .collect(Collectors.joining(SEPARATOR));
    }
}
