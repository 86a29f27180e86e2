package dev.beacon.compile;

import dev.beacon.compile.Conventions.ActionRoute;
import dev.beacon.declare.Declaration.Controller;
import dev.beacon.declare.Declaration.Controller.ControllerKind;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.Options;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Makes the routes of a {@code resource}, {@code controller}, {@code actions} or {@code mount}. */
final class ClassRoutes {

    private final Controller declaration;
    private final Conventions conventions;
    private final String className;
    private final List<ActionRoute> candidates;
    private final Mistakes mistakes;

    ClassRoutes(Conventions conventions, Mistakes mistakes) {
        this.declaration = conventions.declaration();
        if (declaration.options().get(Option.METHODS) != null
                && !declaration.kind().isByMethodName()) {
            throw new Mistake(
                    "The HTTP methods of a resource or a mounted class are fixed, so withMethods would do nothing.",
                    "Give them to one action: action(\"update\", update -> update.withMethods(\"POST\")).");
        }
        this.conventions = conventions;
        this.className = conventions.type().type().getSimpleName();
        this.candidates = conventions.candidates();
        this.mistakes = mistakes;
    }

    /**
     * Makes the routes.
     *
     * @param scope the declaration's own
     * @param items the scope of the actions on one item, which {@code shallow} moves
     * @param mappingNames the route names taken from mapping annotations so far, each of which names only one route
     */
    List<FlatRoute> in(Scope scope, Scope items, Set<String> mappingNames) {
        if (candidates.isEmpty() && conventions.handlers().isSwitchedOff(conventions.type())) {
            return List.of();
        }
        List<ActionRoute> kept = choose();
        Function<String, Scope> around = action -> Conventions.isOnItem(action) ? items : scope;
        Map<String, Scope> actionScopes = actionScopes(around);
        List<FlatRoute> routes = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (ActionRoute candidate : kept) {
            Scope own = actionScopes.computeIfAbsent(
                    candidate.action(), action -> around.apply(action).inner(declaration.source(), Options.NONE));
            String given = own.options().get(Option.NAME);
            String name = given != null ? given : conventions.nameOf(candidate);
            // An action at several paths gives its name to the first.
            boolean isFirst = names.add(candidate.action() + " " + name)
                    && (given != null || candidate.name() == null || mappingNames.add(own.qualify(name)));
            FlatRoute route = mistakes.attempt(own.source(), () -> candidate.in(own, isFirst ? name : null));
            if (route == null) {
                mistakes.routesAreMissing();
            } else {
                routes.add(route);
                if (route.isMissingAction()) {
                    missing.add(candidate.action());
                }
            }
        }
        if (!missing.isEmpty()) {
            reportMissing(missing);
        }
        return routes;
    }

    /**
     * A class may lack some of a resource's seven actions, which draws a warning. Lacking one that {@code only} names
     * is a mistake.
     */
    private void reportMissing(List<String> actions) {
        String problem = "%s has no public method for %s".formatted(className, Texts.quoteAll(actions));
        if (declaration.options().list(Option.ONLY).isEmpty()) {
            Mistakes.warn(
                    declaration.source(),
                    problem + ", so those requests get a 404. Add them, or list the others with only(...).");
        } else {
            mistakes.add(
                    declaration.source(),
                    problem + ", which only(...) names.",
                    "Add each, or take it out of the list.");
        }
    }

    /** All paths of an action share one scope, and so one throttle. */
    private Map<String, Scope> actionScopes(Function<String, Scope> around) {
        Map<String, Scope> scopes = new HashMap<>();
        declaration.actions().forEach((name, own) -> {
            String action = actionName(name);
            Scope earlier = scopes.putIfAbsent(action, around.apply(action).inner(own.source(), own.options()));
            if (earlier != null) {
                mistakes.add(
                        own.source(),
                        "The action %s already has options under its other name, at %s."
                                .formatted(Texts.quote(action), earlier.source()),
                        "Give them all under one name.");
            }
        });
        return scopes;
    }

    private List<ActionRoute> choose() {
        Set<String> listed = new LinkedHashSet<>(declaration.options().list(Option.ONLY));
        Set<String> only = known(listed);
        Set<String> except = known(declaration.options().list(Option.EXCEPT));
        List<ActionRoute> kept = candidates.stream()
                .filter(candidate -> listed.isEmpty() || only.contains(candidate.action()))
                .filter(candidate -> !except.contains(candidate.action()))
                .toList();
        for (String action : known(declaration.actions().keySet())) {
            if (kept.stream().noneMatch(candidate -> candidate.action().equals(action))) {
                mistakes.add(
                        declaration.source(),
                        "The action " + Texts.quote(action) + " has options, but only or except leaves it out.",
                        "Keep the action, or remove its options.");
            }
        }
        if (kept.isEmpty() && only.size() == listed.size()) {
            throw new Mistake(
                    className + " gives no route here.",
                    declaration.kind() == ControllerKind.ACTIONS
                            ? "Give it a public method with a name like actionIndex, or remove this declaration."
                            : "Keep at least one of its public handler methods, or remove this declaration.");
        }
        return kept;
    }

    /**
     * The names that are actions of the class. Each other name is reported.
     */
    private Set<String> known(Collection<String> names) {
        List<String> actions =
                candidates.stream().map(ActionRoute::action).distinct().toList();
        Set<String> known = new HashSet<>();
        for (String name : names) {
            String action = actionName(name);
            if (actions.contains(action)) {
                known.add(action);
            } else {
                mistakes.routesAreMissing();
                Mistake unknown = new Mistake(
                        Texts.quote(name) + " is not an action of " + className + ".",
                        "Its actions are " + Texts.quoteAll(actions) + ".");
                mistakes.add(declaration.source(), unknown.suggesting(name, () -> actions));
            }
        }
        return known;
    }

    /** In {@code actions}, both {@code contacts} and {@code actionContacts} name the action. */
    private String actionName(String name) {
        return declaration.kind() == ControllerKind.ACTIONS
                ? Objects.requireNonNullElse(Conventions.afterAction(name), name)
                : name;
    }
}
