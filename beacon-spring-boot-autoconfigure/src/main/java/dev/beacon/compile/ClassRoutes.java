package dev.beacon.compile;

import dev.beacon.compile.Conventions.Candidate;
import dev.beacon.dsl.ActionChoice;
import dev.beacon.dsl.Declaration.Controller;
import dev.beacon.dsl.Options;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.handler.HandlerType;
import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import dev.beacon.table.Action;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Makes the routes of a {@code resource}, {@code controller}, {@code actions} or {@code mount}. */
final class ClassRoutes {

    private static final Log logger = LogFactory.getLog(ClassRoutes.class);

    private static final Pattern OPTIONAL_PART = Pattern.compile("\\([^()]*\\)");
    private static final Pattern LITERAL_SEGMENT = Pattern.compile("[^:{}*()\\\\]+");

    private final HandlerResolver handlers;
    private final Mistakes mistakes;

    ClassRoutes(HandlerResolver handlers, Mistakes mistakes) {
        this.handlers = handlers;
        this.mistakes = mistakes;
    }

    /** {@code scope} is the declaration's own. */
    List<Draft> of(Controller declaration, Scope scope) {
        HandlerType type = handlers.type(declaration.type(), scope.nearest(Options::namespace));
        if (declaration.options().methods() != null && !takesMethods(declaration)) {
            throw new Mistake(
                    "The HTTP methods of a resource or a mounted class are fixed, so withMethods would do nothing.",
                    "Give them to one action: action(\"update\", update -> update.withMethods(\"POST\")).");
        }
        List<Candidate> kept = choose(new Conventions(handlers, declaration, type).candidates(), declaration, type);
        Map<String, ActionChoice.Own> ownOptions = new HashMap<>();
        declaration.actions().own().forEach((action, own) -> ownOptions.put(actionName(action, declaration), own));

        List<Draft> drafts = new ArrayList<>();
        Set<String> namedActions = new HashSet<>();
        for (Candidate candidate : kept) {
            ActionChoice.Own own = ownOptions.getOrDefault(
                    candidate.action(), new ActionChoice.Own(declaration.source(), new Options()));
            // An action at several paths gives its name to the first.
            String name = namedActions.add(candidate.action()) || candidate.name() != null
                    ? name(candidate, own.options(), declaration)
                    : null;
            mistakes.check(own.source(), () -> drafts.add(draft(candidate, own, scope.qualify(name), scope)));
        }
        warnOfMissing(drafts, kept, declaration, type);
        return drafts;
    }

    private static Draft draft(Candidate candidate, ActionChoice.Own own, @Nullable String name, Scope scope) {
        return new Draft(
                scope.member(own.source(), own.options()),
                name,
                Objects.requireNonNullElse(own.options().methods(), candidate.methods()),
                Flattener.withWildcard(scope.address().of(candidate.path()), own.options()),
                candidate.target().get());
    }

    private List<Candidate> choose(List<Candidate> candidates, Controller declaration, HandlerType type) {
        ActionChoice choice = declaration.actions();
        Set<String> only = known(choice.only(), candidates, declaration, type);
        Set<String> except = known(choice.except(), candidates, declaration, type);
        List<Candidate> kept = candidates.stream()
                .filter(candidate -> choice.only().isEmpty() || only.contains(candidate.action()))
                .filter(candidate -> !except.contains(candidate.action()))
                .toList();
        for (String action : known(choice.own().keySet(), candidates, declaration, type)) {
            if (kept.stream().noneMatch(candidate -> candidate.action().equals(action))) {
                mistakes.add(
                        declaration.source(),
                        "The action " + Texts.quote(action) + " has options, but only or except leaves it out.",
                        "Keep the action, or remove its options.");
            }
        }
        if (kept.isEmpty() && only.size() == choice.only().size()) {
            throw new Mistake(
                    type.type().getSimpleName() + " gives no route here.",
                    declaration.kind() == Controller.Kind.ACTIONS
                            ? "Give it a public method with a name like actionIndex, or remove this declaration."
                            : "Keep at least one of its public handler methods, or remove this declaration.");
        }
        return kept;
    }

    /** Those of the names that are actions; each other is a mistake. */
    private Set<String> known(Set<String> names, List<Candidate> candidates, Controller declaration, HandlerType type) {
        List<String> actions =
                candidates.stream().map(Candidate::action).distinct().toList();
        Set<String> known = new HashSet<>();
        for (String name : names) {
            String action = actionName(name, declaration);
            if (actions.contains(action)) {
                known.add(action);
            } else {
                mistakes.add(
                        declaration.source(),
                        Texts.quote(name) + " is not an action of "
                                + type.type().getSimpleName() + ".",
                        Suggestions.didYouMean(name, actions, "Its actions are " + Texts.quoteAll(actions) + "."));
            }
        }
        return known;
    }

    /** In {@code actions}, both {@code contacts} and {@code actionContacts} name the action. */
    private static String actionName(String name, Controller declaration) {
        return declaration.kind() == Controller.Kind.ACTIONS
                ? Objects.requireNonNullElse(Conventions.afterAction(name), name)
                : name;
    }

    private static @Nullable String name(Candidate candidate, Options own, Controller declaration) {
        if (own.name() != null) {
            return own.name();
        }
        String given = declaration.options().name();
        String stem = isResource(declaration) ? literalSegments(declaration.path()) : "";
        String prefix = given == null ? stem : given.endsWith(".") ? given + stem : given;
        if (prefix.isEmpty()) {
            return isResource(declaration) ? candidate.action() : candidate.name();
        }
        return StringUtils.trimTrailingCharacter(prefix, '.') + "."
                + Objects.requireNonNullElse(candidate.name(), candidate.action());
    }

    private static String literalSegments(String path) {
        String required = path;
        while (OPTIONAL_PART.matcher(required).find()) {
            required = OPTIONAL_PART.matcher(required).replaceAll("");
        }
        return Stream.of(required.split("/"))
                .filter(LITERAL_SEGMENT.asMatchPredicate())
                .collect(Collectors.joining("."));
    }

    private static void warnOfMissing(
            List<Draft> drafts, List<Candidate> kept, Controller declaration, HandlerType type) {
        if (drafts.size() < kept.size()) {
            return;
        }
        List<String> missing = IntStream.range(0, drafts.size())
                .filter(i -> drafts.get(i).target() instanceof Action.Missing)
                .mapToObj(i -> kept.get(i).action())
                .toList();
        if (!missing.isEmpty()) {
            logger.warn(Texts.printable(
                    "%s: %s has no public method for %s, so those requests get a 404. Add them, or use only or except."
                            .formatted(declaration.source(), type.type().getSimpleName(), Texts.quoteAll(missing))));
        }
    }

    private static boolean isResource(Controller declaration) {
        return declaration.kind() == Controller.Kind.RESOURCE || declaration.kind() == Controller.Kind.API_RESOURCE;
    }

    private static boolean takesMethods(Controller declaration) {
        return declaration.kind() == Controller.Kind.CONTROLLER || declaration.kind() == Controller.Kind.ACTIONS;
    }
}
