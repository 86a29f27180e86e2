package dev.beacon.compile;

import dev.beacon.declare.Declaration;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Carries out {@code remove} and {@code variant}, which refer to routes by name, and checks that names are unique.
 */
final class NameReferences {

    /** A longer chain of variants of variants is taken for a cycle. */
    private static final int LONGEST_CHAIN = 64;

    private final List<Flattened> items;
    private final Mistakes mistakes;
    private final Map<String, List<Integer>> positionsByName = new HashMap<>();
    private final Set<Integer> removed = new HashSet<>();

    private NameReferences(List<Flattened> items, Mistakes mistakes) {
        this.items = items;
        this.mistakes = mistakes;
    }

    /** The routes that are left once variants are made and removals done, in order. */
    static List<FlatRoute> resolve(List<Flattened> items, Mistakes mistakes) {
        return items.stream().allMatch(FlatRoute.class::isInstance)
                ? items.stream().map(FlatRoute.class::cast).toList()
                : new NameReferences(items, mistakes).resolve();
    }

    /**
     * The routes by name. A name that is given twice is a mistake.
     */
    static Map<String, FlatRoute> byName(List<FlatRoute> routes, Mistakes mistakes) {
        Map<String, FlatRoute> byName = new HashMap<>();
        for (FlatRoute route : routes) {
            String name = route.name();
            if (name == null || route.isMissingAction()) {
                continue;
            }
            FlatRoute earlier = byName.putIfAbsent(name, route);
            if (name.isBlank()) {
                mistakes.add(route.source(), "This route's name is blank.", "Give it a name, or remove withName.");
            } else if (earlier != null) {
                mistakes.add(
                        route.source(),
                        "The name %s of %s already belongs to %s (%s)."
                                .formatted(Texts.quote(name), route.path(), earlier.path(), earlier.source()),
                        "Rename one of them.");
            }
        }
        return byName;
    }

    private List<FlatRoute> resolve() {
        for (int i = 0; i < items.size(); i++) {
            String name = items.get(i).name();
            if (name != null) {
                positionsByName.computeIfAbsent(name, key -> new ArrayList<>(1)).add(i);
            }
        }
        for (int i = 0; i < items.size(); i++) {
            int position = i;
            if (items.get(i).declaration() instanceof Declaration.Removal removal) {
                removed.add(position);
                mistakes.check(removal.source(), () -> remove(removal, position));
            }
        }
        List<FlatRoute> routes = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            Flattened item = items.get(i);
            FlatRoute route = removed.contains(i) ? null : mistakes.attempt(item.source(), () -> route(item, 0));
            if (route != null) {
                routes.add(route);
            }
        }
        if (routes.size() + removed.size() < items.size()) {
            mistakes.routesAreMissing();
        }
        return routes;
    }

    private void remove(Declaration.Removal removal, int position) {
        List<Integer> named = find(removal.name(), items.get(position));
        for (int candidate : named) {
            Flattened item = items.get(candidate);
            // remove("home").get(...).withName("home") replaces a route, whichever bean comes first.
            boolean isReplacement = named.size() > 1
                    && candidate > position
                    && item.source().file().equals(removal.source().file());
            if (isReplacement) {
                continue;
            }
            if (item instanceof FlatRoute route && route.mounted() != null) {
                throw new Mistake(
                        "Removing the mounted route " + Texts.quote(route.name())
                                + " would leave its method to Spring, without Beacon's checks.",
                        "Remove the method's mapping annotation, or leave it to Spring on purpose with except(...).");
            }
            removed.add(candidate);
        }
    }

    /** The route itself, or the one that a variant makes; {@code null} once its original is reported as unknown. */
    private @Nullable FlatRoute route(Flattened item, int copies) {
        if (!(item.declaration() instanceof Declaration.Copy copy)) {
            return (FlatRoute) item;
        }
        if (copies > LONGEST_CHAIN) {
            throw new Mistake("This variant is a variant of itself.", "Name the route that it should copy.");
        }
        List<Integer> named = find(copy.original(), item);
        if (named.isEmpty()) {
            return null;
        }
        int position =
                named.stream().filter(i -> !removed.contains(i)).findFirst().orElse(named.get(0));
        FlatRoute original = route(items.get(position), copies + 1);
        if (original == null) {
            return null;
        }
        if (original.isMissingAction()) {
            throw new Mistake(
                    "This is a variant of " + Texts.quote(original.name()) + ", whose class has no such public method.",
                    "Add the method, or remove this variant.");
        }
        if (!original.scope().isWithin(item.scope())) {
            throw new Mistake(
                    "This variant is in a scope that does not hold %s (%s), and would get none of that scope's options."
                            .formatted(Texts.quote(original.name()), original.source()),
                    "Declare it beside that route or outside all scopes, and give it its own options.");
        }
        return FlatRoute.of(
                original.scope().inner(copy.source(), copy.options()),
                item.name(),
                original.methods(),
                original.path().append(copy.suffix()),
                original.target());
    }

    private List<Integer> find(String name, Flattened asker) {
        List<Integer> positions = asker.scope().lookUp(name, positionsByName);
        if (positions == null) {
            Mistake unknown =
                    new Mistake("No route is named " + Texts.quote(name) + ".", "Name that route with withName.");
            mistakes.addAbsence(asker.source(), unknown.suggesting(name, positionsByName::keySet));
            return List.of();
        }
        return positions;
    }
}
