package dev.beacon.inspect.rules;

import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Requests;
import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code RequestMatcher} selects.
 *
 * @param text the matcher in words, such as {@code GET /files/**}
 * @param bounds paths outside which it selects nothing
 */
record Selector(String text, List<Bound> bounds, Function<Requests, Likelihood> test) {

    private static final List<Bound> EVERYWHERE =
            List.of(new Bound(null, "/**", SpringPath.parse("/**").form()));

    static final Selector ANY = of("any request", requests -> Likelihood.ALWAYS);
    static final Selector NONE = new Selector("no request", List.of(), requests -> Likelihood.NEVER);

    /** One path, for one method or, with {@code null}, for all. */
    record Bound(@Nullable String method, String pattern, PathForm form) {}

    /**
     * A selector that may select requests for any path.
     */
    static Selector of(String text, Function<Requests, Likelihood> test) {
        return new Selector(text, EVERYWHERE, test);
    }

    Likelihood selects(Requests requests) {
        return test.apply(requests);
    }

    static Selector anyOf(List<Selector> parts) {
        return new Selector(
                parts.stream().map(Selector::text).sorted().collect(Collectors.joining(", ")),
                parts.stream().flatMap(part -> part.bounds.stream()).toList(),
                requests ->
                        parts.stream().map(part -> part.selects(requests)).reduce(Likelihood.NEVER, Likelihood::or));
    }

    Selector and(Selector other) {
        return new Selector(
                text + " and " + other.text,
                bounds,
                requests -> selects(requests).and(other.selects(requests)));
    }

    Selector not() {
        return of("all but " + text, requests -> selects(requests).not());
    }

    /** The same for one HTTP method alone, unless that is {@code null}. To Spring Security, HEAD is not GET. */
    Selector only(@Nullable Object method) {
        if (method == null) {
            return this;
        }
        String name = method.toString();
        return new Selector(
                name + " " + text,
                bounds.stream()
                        .map(bound -> new Bound(name, bound.pattern, bound.form))
                        .toList(),
                requests -> requests.method().equals(name) ? selects(requests) : Likelihood.NEVER);
    }

    /** The same, but never {@code ALWAYS}: for a matcher that may select less than its pattern suggests. */
    Selector atMostSometimes() {
        return new Selector(text, bounds, requests -> selects(requests).and(Likelihood.SOMETIMES));
    }

    Selector named(String name) {
        return new Selector(name, bounds, test);
    }
}
