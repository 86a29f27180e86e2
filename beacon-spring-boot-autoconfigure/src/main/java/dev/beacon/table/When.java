package dev.beacon.table;

import dev.beacon.Source;
import dev.beacon.match.MethodSet;
import dev.beacon.middleware.Chain;
import dev.beacon.pattern.Coverage;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.RoutePattern;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Middleware for the requests that fit a pattern. */
public record When(RoutePattern pattern, MethodSet methods, Chain chain, Source source) {

    /** How many of the URLs of a route's form, on the route's domain, fit this pattern. */
    public Coverage coverage(PathForm form, @Nullable String domain) {
        Coverage path = pattern.forms().stream()
                .map(own -> Coverage.of(own, form))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return pattern.domain() == null || pattern.domain().equals(domain) ? path : path.and(Coverage.PART);
    }
}
