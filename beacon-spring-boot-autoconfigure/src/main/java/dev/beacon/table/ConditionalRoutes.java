package dev.beacon.table;

import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.RouteTree;
import dev.beacon.table.condition.Choice;
import dev.beacon.table.condition.RouteConditions;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The routes for which conditions must be checked: each route with conditions, and the other routes of its path and
 * method.
 */
final class ConditionalRoutes {

    /** Both by {@link CompiledRoute#index()}. */
    private final BitSet conditional = new BitSet();

    private final BitSet versioned = new BitSet();

    /**
     * The conditions of an arbitrary route, from which a {@link Choice} gets Spring's mapping. Null if no route has
     * conditions.
     */
    private @Nullable RouteConditions any;

    ConditionalRoutes(List<CompiledRoute> routes, RouteTree<CompiledRoute> tree) {
        routes.forEach(route -> mark(route, List.of(route)));
        if (any != null) {
            for (List<CompiledRoute> neighbours : tree.neighbours()) {
                neighbours.forEach(route -> mark(route, neighbours));
            }
        }
    }

    private void mark(CompiledRoute route, List<CompiledRoute> neighbours) {
        RouteConditions conditions = route.conditions();
        if (!conditions.canBeAsked()) {
            return;
        }
        any = conditions;
        boolean hasVersion = conditions.needsVersion() || (route.handler().isMounted() && conditions.hasVersioning());
        for (CompiledRoute neighbour : neighbours) {
            if (neighbour.methods().overlaps(route.methods())) {
                conditional.set(neighbour.index());
                versioned.set(neighbour.index(), hasVersion || versioned.get(neighbour.index()));
            }
        }
    }

    boolean isEmpty() {
        return any == null;
    }

    boolean contains(CompiledRoute route) {
        return any != null && conditional.get(route.index());
    }

    boolean isVersioned(CompiledRoute route) {
        return any != null && versioned.get(route.index());
    }

    Choice choice(HttpServletRequest request) {
        return new Choice(Objects.requireNonNull(any), request);
    }

    /**
     * The hits whose conditions the request meets, best first. The tree's order holds, and conditions rank the routes
     * of one path. The list ends with the first path at which a route takes every request.
     */
    static List<Hit<CompiledRoute>> fitting(List<Hit<CompiledRoute>> hits, String method, Choice choice) {
        List<Hit<CompiledRoute>> left = new ArrayList<>(hits);
        left.removeIf(hit -> !choice.fits(hit.value().conditions()));
        List<Hit<CompiledRoute>> ranked = new ArrayList<>(left.size());
        while (!left.isEmpty() && ranked.stream().noneMatch(hit -> takesEveryRequest(hit.value()))) {
            Hit<CompiledRoute> first = left.get(0);
            left.stream()
                    .filter(hit -> hit.tiesWith(first, method))
                    .sorted(Comparator.comparing(hit -> hit.value().conditions(), choice::compare))
                    .forEach(ranked::add);
            left.removeIf(hit -> hit.tiesWith(first, method));
        }
        return ranked;
    }

    private static boolean takesEveryRequest(CompiledRoute route) {
        return route.conditions().isEmpty();
    }
}
