package dev.beacon.table;

import dev.beacon.Source;
import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.table.chain.Chain;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Middleware for the requests that fit a pattern. */
public record When(RoutePattern pattern, MethodSet methods, Chain chain, Source source) {

    public boolean hasCheck() {
        return !chain.checks().isEmpty();
    }

    /** How many of the requests for a route get this middleware. */
    public Coverage coverage(RoutePattern route, MethodSet routeMethods) {
        return route.forms().stream()
                .map(form -> coverage(form, route.domain()))
                .reduce((one, other) -> one == other ? one : Coverage.PART)
                .orElseThrow()
                .and(coverage(routeMethods));
    }

    /** How many of a route's methods are among this rule's. GET stands for HEAD too. */
    public Coverage coverage(MethodSet route) {
        if (methods.isAny() || (!route.isAny() && route.names().stream().allMatch(methods::accepts))) {
            return Coverage.ALL;
        }
        boolean shareHead = methods.accepts("HEAD") && route.accepts("HEAD");
        return shareHead || methods.overlaps(route) ? Coverage.PART : Coverage.NONE;
    }

    /** How many of the URLs of a route's form, on the route's domain, fit this pattern. */
    public Coverage coverage(PathForm form, @Nullable String domain) {
        Coverage path = pattern.forms().stream()
                .map(own -> Coverage.ignoringTrailingSlash(own, form))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return pattern.domain() == null || pattern.domain().equals(domain) ? path : path.and(Coverage.PART);
    }
}
