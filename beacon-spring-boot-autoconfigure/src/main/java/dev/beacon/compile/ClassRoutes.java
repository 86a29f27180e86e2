package dev.beacon.compile;

import dev.beacon.annotated.MountReader;
import dev.beacon.compile.Conventions.ActionRoute;
import dev.beacon.dsl.Declaration.Controller;
import dev.beacon.dsl.Declaration.Controller.ControllerKind;
import dev.beacon.dsl.Option;
import dev.beacon.dsl.Options;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.handler.HandlerType;
import dev.beacon.report.Mistakes;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Makes the routes of a {@code resource}, {@code controller}, {@code actions} or {@code mount}. */
final class ClassRoutes {

    private static final Log logger = LogFactory.getLog(ClassRoutes.class);

    private final HandlerResolver handlers;
    private final MountReader mounts;
    private final Mistakes mistakes;

    /** Spring lets several mappings share a name, which then names the first one's route. */
    private final Set<String> mappingNames = new HashSet<>();

    ClassRoutes(HandlerResolver handlers, MountReader mounts, Mistakes mistakes) {
        this.handlers = handlers;
        this.mounts = mounts;
        this.mistakes = mistakes;
    }

    /** {@code scope} is the declaration's own. */
    List<FlatRoute> of(Controller declaration, Scope scope) {
        // The class of an injected bean may be a proxy's, which declares every inherited method again.
        Object declared =
                declaration.type() instanceof Class<?> given ? ClassUtils.getUserClass(given) : declaration.type();
        HandlerType type = handlers.type(declared, scope.nearest(Option.NAMESPACE));
        if (declaration.options().get(Option.METHODS) != null
                && !declaration.kind().isByMethodName()) {
            throw new Mistake(
                    "The HTTP methods of a resource or a mounted class are fixed, so withMethods would do nothing.",
                    "Give them to one action: action(\"update\", update -> update.withMethods(\"POST\")).");
        }
        Conventions conventions = new Conventions(handlers, mounts, declaration, type);
        List<ActionRoute> candidates = conventions.candidates();
        if (candidates.isEmpty() && handlers.isSwitchedOff(type)) {
            return List.of();
        }
        List<ActionRoute> kept = choose(candidates, declaration, type);
        Map<String, Scope> actionScopes = actionScopes(declaration, scope);
        List<FlatRoute> routes = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (ActionRoute candidate : kept) {
            Scope own = actionScopes.computeIfAbsent(
                    candidate.action(), action -> scope.member(declaration.source(), Options.NONE));
            String given = own.options().get(Option.NAME);
            String name = given != null ? given : conventions.nameOf(candidate);
            // An action at several paths gives its name to the first.
            boolean isFirst = names.add(candidate.action() + " " + name)
                    && (given != null || candidate.name() == null || mappingNames.add(own.qualify(name)));
            FlatRoute route = mistakes.attempt(own.source(), () -> route(candidate, own, isFirst ? name : null));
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
            logger.warn(Texts.printable(
                    "%s: %s has no public method for %s, so those requests get a 404. Add them, or use only or except."
                            .formatted(declaration.source(), type.type().getSimpleName(), Texts.quoteAll(missing))));
        }
        return routes;
    }

    /** All paths of an action share one scope, and so one throttle. */
    private Map<String, Scope> actionScopes(Controller declaration, Scope scope) {
        Map<String, Scope> scopes = new HashMap<>();
        declaration.actions().forEach((name, own) -> {
            String action = actionName(name, declaration);
            Scope earlier = scopes.putIfAbsent(action, scope.member(own.source(), own.options()));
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

    private static FlatRoute route(ActionRoute candidate, Scope own, @Nullable String name) {
        return FlatRoute.of(
                own,
                own.qualify(name),
                candidate.methods(),
                own.address().of(candidate.path()),
                candidate.target().get());
    }

    private List<ActionRoute> choose(List<ActionRoute> candidates, Controller declaration, HandlerType type) {
        Set<String> listed = new LinkedHashSet<>(declaration.options().list(Option.ONLY));
        Set<String> only = known(listed, candidates, declaration, type);
        Set<String> except =
                known(new LinkedHashSet<>(declaration.options().list(Option.EXCEPT)), candidates, declaration, type);
        List<ActionRoute> kept = candidates.stream()
                .filter(candidate -> listed.isEmpty() || only.contains(candidate.action()))
                .filter(candidate -> !except.contains(candidate.action()))
                .toList();
        for (String action : known(declaration.actions().keySet(), candidates, declaration, type)) {
            if (kept.stream().noneMatch(candidate -> candidate.action().equals(action))) {
                mistakes.add(
                        declaration.source(),
                        "The action " + Texts.quote(action) + " has options, but only or except leaves it out.",
                        "Keep the action, or remove its options.");
            }
        }
        if (kept.isEmpty() && only.size() == listed.size()) {
            throw new Mistake(
                    type.type().getSimpleName() + " gives no route here.",
                    declaration.kind() == ControllerKind.ACTIONS
                            ? "Give it a public method with a name like actionIndex, or remove this declaration."
                            : "Keep at least one of its public handler methods, or remove this declaration.");
        }
        return kept;
    }

    /** Those of the names that are actions; each other is a mistake. */
    private Set<String> known(
            Set<String> names, List<ActionRoute> candidates, Controller declaration, HandlerType type) {
        List<String> actions =
                candidates.stream().map(ActionRoute::action).distinct().toList();
        Set<String> known = new HashSet<>();
        for (String name : names) {
            String action = actionName(name, declaration);
            if (actions.contains(action)) {
                known.add(action);
            } else {
                mistakes.routesAreMissing();
                mistakes.add(
                        declaration.source(),
                        new Mistake(
                                        Texts.quote(name) + " is not an action of "
                                                + type.type().getSimpleName() + ".",
                                        "Its actions are " + Texts.quoteAll(actions) + ".")
                                .suggesting(name, () -> actions));
            }
        }
        return known;
    }

    /** In {@code actions}, both {@code contacts} and {@code actionContacts} name the action. */
    private static String actionName(String name, Controller declaration) {
        return declaration.kind() == ControllerKind.ACTIONS
                ? Objects.requireNonNullElse(Conventions.afterAction(name), name)
                : name;
    }
}
