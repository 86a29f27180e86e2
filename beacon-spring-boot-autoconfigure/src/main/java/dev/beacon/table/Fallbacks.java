package dev.beacon.table;

import dev.beacon.RouterError;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.path.tree.RouteTree;
import dev.beacon.path.tree.RouteTreeBuilder;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses among a table's fallbacks. */
public final class Fallbacks {

    /** A general fallback is mostly a 404 page, which would be the wrong answer to these. */
    private static final Set<RouterError> ONLY_BY_NAME =
            EnumSet.of(RouterError.UNSUPPORTED_MEDIA_TYPE, RouterError.NOT_ACCEPTABLE, RouterError.BAD_REQUEST);

    private final List<Fallback> all;
    private final Map<CompiledRoute, RouterError> errors = new HashMap<>();
    private final RouteTree<CompiledRoute> tree;

    /** {@code reach} maps each fallback to patterns that match every URL below its scope. */
    public Fallbacks(Map<Fallback, List<RoutePattern>> reach) {
        this.all = List.copyOf(reach.keySet());
        RouteTreeBuilder<CompiledRoute> builder = RouteTree.builder();
        // The tree ranks by domain and prefix; this order breaks its ties.
        Comparator<Fallback> innermostFirst =
                Comparator.comparingInt(Fallback::depth).reversed();
        for (Fallback fallback : all.stream()
                .sorted(innermostFirst.thenComparing(candidate -> candidate.error() == null))
                .toList()) {
            reach.getOrDefault(fallback, List.of())
                    .forEach(pattern -> builder.add(pattern, MethodSet.ANY, fallback.route()));
            if (fallback.error() != null) {
                errors.put(fallback.route(), fallback.error());
            }
        }
        this.tree = builder.build();
    }

    List<Fallback> all() {
        return all;
    }

    /** Whether this fallback was declared for every error. */
    boolean takesEveryError(CompiledRoute fallback) {
        return !errors.containsKey(fallback);
    }

    boolean hasDomains() {
        return tree.hasDomains();
    }

    /** The fallbacks that take this error and whose scope the request lies in, best first. */
    List<Hit<CompiledRoute>> fitting(RequestLine request, RouterError error) {
        return request.findAllIn(tree).stream()
                .filter(hit ->
                        takesEveryError(hit.value()) ? !ONLY_BY_NAME.contains(error) : errors.get(hit.value()) == error)
                .toList();
    }
}
