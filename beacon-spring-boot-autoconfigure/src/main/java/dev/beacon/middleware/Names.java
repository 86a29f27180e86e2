package dev.beacon.middleware;

import dev.beacon.MiddlewareFactory;
import dev.beacon.auth.Check;
import dev.beacon.auth.Checks;
import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import dev.beacon.throttle.Throttles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns names, classes and instances into steps and checks, for one table. */
final class Names {

    private static final Pattern NAME = Pattern.compile("[^\\s:|,]+");

    private final Catalog catalog;
    private final Checks checks;
    private final Map<String, List<Object>> definitions = new HashMap<>();
    private final Map<String, Parts> expanded = new HashMap<>();
    private final Map<String, Optional<Object>> found = new HashMap<>();
    private final Map<Class<?>, Step> byClass = new HashMap<>();
    private final Map<List<String>, String> throttleAliases = new HashMap<>();
    private final List<String> expanding = new ArrayList<>();

    Names(Catalog catalog, Checks checks) {
        this.catalog = catalog;
        this.checks = checks;
    }

    void define(String name, List<Object> members) {
        if (!NAME.matcher(name).matches()) {
            throw new Mistake(
                    Texts.quote(name) + " cannot be the name of a middleware.",
                    "Choose one that is not blank and has no space, colon, comma or '|'.");
        }
        if (Checks.isCheck(name)) {
            throw new Mistake(
                    Texts.quote(name) + " is a built-in auth check, and cannot be redefined.", "Choose another name.");
        }
        if (definitions.putIfAbsent(name, Members.flatten(members)) != null) {
            throw new Mistake(
                    "The middleware " + Texts.quote(name) + " is defined twice.",
                    "Remove one definition, or give it another name.");
        }
    }

    void checkDefinition(String name) {
        if (definitions.containsKey(name) && definedFactory(name) == null) {
            definition(name);
        }
    }

    /** @param members what {@link Members#flatten} gave */
    Parts expand(List<Object> members, String place) {
        Parts parts = new Parts(new ArrayList<>(), new ArrayList<>());
        for (Object member : members) {
            if (member instanceof Reference reference) {
                add(reference, place, parts);
            } else if (member instanceof Class<?> type) {
                parts.steps().add(ofClass(type));
            } else {
                parts.steps().add(ofInstance(Members.describe(member), member, null));
            }
        }
        return parts;
    }

    /** Tells which steps {@code withoutMiddleware(member)} removes. */
    Predicate<Step> removal(Object member) {
        if (member instanceof Class<?> type) {
            Members.requireMiddleware(type);
            return step -> type.isAssignableFrom(step.type());
        }
        if (member instanceof Reference reference) {
            String name = reference.name();
            if (Checks.isCheck(name)) {
                throw new Mistake(
                        Texts.quote(reference.text()) + " is an auth check, which withoutMiddleware never removes.",
                        "Use withoutAuth() to drop the inherited checks.");
            }
            if (reference.arguments().isEmpty() && factory(name) != null) {
                return step ->
                        step.key() instanceof Reference made && made.name().equals(name);
            }
        }
        Set<Object> keys = expand(List.of(member), "").steps().stream()
                .filter(step -> !step.isAuth())
                .map(Step::key)
                .collect(Collectors.toSet());
        return step -> keys.contains(step.key());
    }

    private void add(Reference reference, String place, Parts parts) {
        String name = reference.name();
        if (Checks.isCheck(name)) {
            addCheck(reference, parts);
            return;
        }
        Object factory = factory(name);
        if (factory != null) {
            parts.steps().add(make(factory, reference, place));
            return;
        }
        Parts named = definitions.containsKey(name) ? definition(name) : new Parts(List.of(lookUp(name)), List.of());
        if (!reference.arguments().isEmpty()) {
            throw new Mistake(
                    "The middleware " + Texts.quote(name) + " takes no arguments, but is written "
                            + Texts.quote(reference.text()) + ".",
                    "Remove them, or make it a MiddlewareFactory.");
        }
        parts.steps().addAll(named.steps());
        parts.checks().addAll(named.checks());
    }

    private void addCheck(Reference reference, Parts parts) {
        if (find(reference.name()) != null) {
            throw new Mistake(
                    Texts.quote(reference.name())
                            + " is a built-in auth check, and also the name of a middleware bean.",
                    "Rename the bean, or give its class instead of its name.");
        }
        parts.checks().add(checks.named(reference.name(), reference.arguments()));
        if (reference.name().equals(Step.AUTH.name())) {
            parts.steps().add(Step.AUTH);
        }
    }

    private Step make(Object factory, Reference reference, String place) {
        String text = reference.text();
        if (factory instanceof Throttles throttles) {
            Step step = Step.of(text, reference, throttles.create(place, reference.arguments()), text);
            String alias = throttleAliases.computeIfAbsent(
                    List.of(place, text), key -> "throttle-" + (throttleAliases.size() + 1));
            return step.as(text, alias);
        }
        // A factory that the routes define is Java's alone.
        return Step.of(
                text,
                reference,
                catalog.make(factory, reference),
                definitions.containsKey(reference.name()) ? null : text);
    }

    private Parts definition(String name) {
        Parts parts = expanded.get(name);
        if (parts != null) {
            return parts;
        }
        if (expanding.contains(name)) {
            String cycle = String.join(" -> ", expanding.subList(expanding.indexOf(name), expanding.size()));
            throw new Mistake(
                    "The middleware " + Texts.quote(name) + " contains itself: "
                            + Texts.printable(cycle + " -> " + name) + ".",
                    "Remove one of these names from its list.");
        }
        List<Object> members = Objects.requireNonNull(definitions.get(name));
        expanding.add(name);
        try {
            parts = expand(members, "middleware " + name);
        } finally {
            expanding.remove(name);
        }
        if (members.size() == 1 && !(members.get(0) instanceof Reference reference && !namesClass(reference))) {
            parts.steps().replaceAll(step -> step.as(name, name));
        }
        parts = new Parts(Chain.distinct(parts.steps(), Step::key), Chain.distinct(parts.checks(), Check::key));
        expanded.put(name, parts);
        return parts;
    }

    private boolean namesClass(Reference reference) {
        String name = reference.name();
        return !definitions.containsKey(name) && find(name) instanceof Class<?> type && Members.isMiddleware(type);
    }

    private Step lookUp(String name) {
        Object middleware = find(name);
        if (middleware == null) {
            List<String> known = new ArrayList<>(List.of("auth", "guest", "role"));
            known.addAll(definitions.keySet());
            known.addAll(catalog.names());
            throw new Mistake(
                    "No middleware is named " + Texts.quote(name) + ".",
                    Suggestions.didYouMean(
                            name, known, "Declare a bean of that name, or define it with middleware(name, ...)."));
        }
        return middleware instanceof Class<?> type ? ofClass(type) : ofInstance(name, middleware, name);
    }

    private Step ofClass(Class<?> type) {
        return byClass.computeIfAbsent(type, key -> {
            Members.requireMiddleware(type);
            Step step = ofInstance(type.getSimpleName(), catalog.instance(type), type.getName());
            Class<?> actual = type.isAssignableFrom(step.type()) ? step.type() : type;
            return new Step(step.name(), step.key(), actual, step.stage(), step.text(), null);
        });
    }

    private Step ofInstance(String name, Object middleware, @Nullable String text) {
        Members.requireMiddleware(middleware.getClass());
        catalog.prepare(middleware);
        return Step.of(name, middleware, middleware, text);
    }

    /** What makes the middleware of this name from arguments, if anything does. */
    private @Nullable Object factory(String name) {
        if (definitions.containsKey(name)) {
            return definedFactory(name);
        }
        Object candidate = find(name);
        return candidate instanceof Throttles || isFactory(candidate) ? candidate : null;
    }

    private @Nullable Object definedFactory(String name) {
        List<Object> members = definitions.getOrDefault(name, List.of());
        return members.size() == 1 && isFactory(members.get(0)) ? members.get(0) : null;
    }

    private @Nullable Object find(String name) {
        return found.computeIfAbsent(name, key -> Optional.ofNullable(catalog.find(name)))
                .orElse(null);
    }

    private static boolean isFactory(@Nullable Object candidate) {
        return candidate instanceof MiddlewareFactory
                || (candidate instanceof Class<?> type && MiddlewareFactory.class.isAssignableFrom(type));
    }

    /** What some members come to. */
    record Parts(List<Step> steps, List<Check> checks) {}
}
