package dev.beacon.compile.middleware;

import dev.beacon.AuthCheck;
import dev.beacon.MiddlewareFactory;
import dev.beacon.serve.RequestLog;
import dev.beacon.serve.throttle.ThrottleInterceptor;
import dev.beacon.serve.throttle.ThrottleKey;
import dev.beacon.support.Interpolated;
import dev.beacon.support.Mistake;
import dev.beacon.support.SignedIn;
import dev.beacon.support.Texts;
import dev.beacon.table.chain.BuiltInNames;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Check;
import dev.beacon.table.chain.Reference;
import dev.beacon.table.chain.Step;
import dev.beacon.table.handler.RouteInputs.Needs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;

/** Builds the chains of one table from names, classes and instances. What cannot be resolved is a {@code Mistake}. */
public final class ChainResolver {

    private static final Pattern NAME = Pattern.compile("[^\\s:|,]+");

    private final MiddlewareCatalog catalog;
    private final Checks checks;
    private final Map<String, NamedList> definitions = new HashMap<>();
    private final Map<String, ChainParts> expanded = new HashMap<>();
    private final Map<String, Object> found = new HashMap<>();
    private final Map<Class<?>, Step> byClass = new HashMap<>();
    private final Map<ThrottleInterceptor, SortedSet<String>> routesByThrottle = new LinkedHashMap<>();
    private final List<String> expanding = new ArrayList<>();
    private int throttleCount;

    ChainResolver(MiddlewareCatalog catalog, Checks checks) {
        this.catalog = catalog;
        this.checks = checks;
    }

    /** Names middleware. Define every name before using any: the members' mistakes go to {@code report} on first use. */
    public void define(String name, List<Object> members, Consumer<Mistake> report) {
        if (!NAME.matcher(name).matches()) {
            throw new Mistake(
                    Texts.quote(name) + " cannot be the name of a middleware.",
                    "Choose one that is not blank and has no space, colon, comma or '|'.");
        }
        if (BuiltInNames.CHECKS.contains(name)) {
            throw new Mistake(
                    Texts.quote(name) + " is a built-in auth check, and cannot be redefined.", "Choose another name.");
        }
        if (definitions.putIfAbsent(name, new NamedList(Members.flatten(members), report)) != null) {
            throw new Mistake(
                    "The middleware " + Texts.quote(name) + " is defined twice.",
                    "Remove one definition, or give it another name.");
        }
    }

    /** Resolves a definition, so that an unused one has its mistakes reported too. */
    public void verifyDefinition(String name) {
        if (definitions.containsKey(name) && definedFactory(name) == null) {
            definition(name);
        }
    }

    /** The chain of a declaration inside a scope whose chain is {@code inherited}, or {@code null} after a mistake. */
    public @Nullable Chain derive(Chain inherited, ChainOptions options, Consumer<Mistake> report) {
        ChainParts own = new ChainParts(options.namespace(), report);
        options.checks().forEach(given -> own.attempt(() -> own.checks.add(check(given, own.namespace))));
        expand(options.added(), options.place(), own);
        if (!options.withoutAuth()) {
            own.checks.addAll(0, inherited.checks());
        } else if (!own.checks.isEmpty()) {
            String problem = options.checks().isEmpty()
                    ? "withoutAuth() stands beside the check "
                            + Texts.quote(own.checks.get(0).description()) + "."
                    : "This has both withAuth and withoutAuth.";
            own.report(new Mistake(
                    problem, "Keep one. To replace inherited checks, put the route in a group that has withoutAuth."));
        }
        List<Step> steps = new ArrayList<>(inherited.steps());
        steps.removeIf(step -> step.isAuth() ? options.withoutAuth() : options.removeAll());
        own.forEachMember(options.removed(), member -> steps.removeIf(removal(member, own)));
        int publicMarks = inherited.publicMarks() + (options.withoutAuth() ? 1 : 0);
        // Inherited checks run before this declaration's middleware. With none, outer middleware may sign callers in
        // ahead of an inner "auth".
        boolean inheritsChecks = !options.withoutAuth() && !inherited.checks().isEmpty();
        List<Step> all = inheritsChecks
                ? Chain.join(steps, own.steps)
                : Stream.concat(steps.stream(), own.steps.stream()).toList();
        return own.isWhole() ? new Chain(all, own.checks, publicMarks) : null;
    }

    /** Notes a route that runs this chain. Throttles with the same place and rate are told apart by their routes. */
    public void noteRoute(Chain chain, Supplier<String> route) {
        for (Step step : chain.steps()) {
            if (step.middleware() instanceof ThrottleInterceptor throttle) {
                routesByThrottle
                        .computeIfAbsent(throttle, key -> new TreeSet<>())
                        .add(route.get());
            }
        }
    }

    /** Call this before the table is served. Its throttles take over the counts of the previous table's. */
    public void commit() {
        catalog.adopt(routesByThrottle);
    }

    private Check check(Object given, @Nullable String namespace) {
        if (given instanceof AuthCheck check) {
            return checks.of(check, Members.describe(check));
        }
        if (given instanceof Interpolated resolved) {
            return checks.of(resolved, namespace);
        }
        return given instanceof SignedIn ? checks.signedIn() : checks.of((String) given, namespace);
    }

    /**
     * Resolves one declaration's instances, classes and names, and adds them to {@code parts}.
     */
    private void expand(List<Object> given, String place, ChainParts parts) {
        Set<Reference> seen = new HashSet<>();
        parts.forEachMember(given, member -> {
            if (member instanceof Class<?> type) {
                parts.steps.add(ofClass(type));
            } else if (!(member instanceof Reference reference)) {
                parts.steps.add(ofInstance(Members.describe(member), member, null));
            } else if (seen.add(reference)) {
                add(reference, place, parts);
            }
        });
    }

    /** Tells which steps {@code withoutMiddleware(member)} removes. */
    private Predicate<Step> removal(Object member, ChainParts declaration) {
        if (member instanceof Class<?> type) {
            Members.requireMiddleware(type);
            return step -> type.isAssignableFrom(step.type());
        }
        if (member instanceof Reference reference) {
            String name = reference.name();
            if (BuiltInNames.CHECKS.contains(name)) {
                throw new Mistake(
                        Texts.quote(reference.text()) + " is an auth check, which withoutMiddleware never removes.",
                        "Use withoutAuth() to drop the inherited checks.");
            }
            Object factory = factory(reference);
            if (factory != null && reference.arguments().isEmpty()) {
                return step -> step.madeFrom() != null && step.madeFrom().name().equals(name);
            }
            if (factory != null) {
                // Made only to find a mistake in the arguments.
                make(factory, reference, "", declaration.namespace);
                return step -> reference.equals(step.madeFrom());
            }
        }
        ChainParts named = new ChainParts(declaration.namespace, declaration::report);
        expand(List.of(member), "", named);
        Set<Object> keys = named.steps.stream().map(Step::key).collect(Collectors.toSet());
        return step -> !step.isAuth() && keys.contains(step.key());
    }

    private void add(Reference reference, String place, ChainParts parts) {
        String name = reference.name();
        if (BuiltInNames.CHECKS.contains(name)) {
            addCheck(reference, parts);
            return;
        }
        Object factory = factory(reference);
        if (factory != null) {
            parts.steps.add(make(factory, reference, place, parts.namespace));
            return;
        }
        if (definitions.containsKey(name)) {
            parts.addAll(definition(name));
        } else {
            parts.steps.add(lookUp(name));
        }
        if (!reference.arguments().isEmpty()) {
            throw new Mistake(
                    "The middleware " + Texts.quote(name) + " takes no arguments, but is written "
                            + Texts.quote(reference.text()) + ".",
                    "Remove them, or make it a MiddlewareFactory.");
        }
    }

    private void addCheck(Reference reference, ChainParts parts) {
        if (find(reference.name()) != null) {
            throw new Mistake(
                    Texts.quote(reference.name())
                            + " is a built-in auth check, and also the name of a middleware bean.",
                    "Rename the bean, or give its class instead of its name.");
        }
        parts.checks.add(checks.named(reference.name(), reference.arguments()));
        if (reference.name().equals(Step.AUTH.name())) {
            parts.steps.add(Step.AUTH);
        }
    }

    private Step make(Object factory, Reference reference, String place, @Nullable String namespace) {
        String text = reference.text();
        if (factory instanceof MiddlewareCatalog.ThrottleFactory maker) {
            // Each declaration has its own throttle, whatever its text. An export keeps them apart by their aliases.
            HandlerInterceptor throttle = maker.create(place, reference, namespace);
            throttleCount++;
            String alias = "throttle-" + throttleCount;
            while (definitions.containsKey(alias) || catalog.has(alias)) {
                alias += "-";
            }
            return step(text, throttle, throttle, reference, exported(throttle, reference, namespace))
                    .as(text, alias);
        }
        // A route file cannot name a factory that only Java defines.
        String exported = definitions.containsKey(reference.name()) ? null : text;
        return step(text, reference, catalog.make(factory, reference), reference, exported);
    }

    /** An export has no namespaces, so it names the method of a throttle's key in full. */
    private static @Nullable String exported(
            HandlerInterceptor throttle, Reference reference, @Nullable String namespace) {
        String method = namespace != null && throttle instanceof ThrottleInterceptor own
                ? own.key().reference()
                : null;
        if (method != null) {
            return reference.text().substring(0, reference.text().lastIndexOf(Reference.BY)) + Reference.BY + method;
        }
        return reference.throttle() == null || reference.throttle().getKey() == null ? reference.text() : null;
    }

    private ChainParts definition(String name) {
        ChainParts parts = expanded.get(name);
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
        NamedList definition = Objects.requireNonNull(definitions.get(name));
        parts = new ChainParts(null, definition.report());
        expanding.add(name);
        expand(definition.members(), "middleware " + name, parts);
        expanding.remove(name);
        List<Object> members = definition.members();
        // If the name stands for one instance or class, listings show the name.
        if (members.size() == 1 && isInstanceOrClass(members.get(0))) {
            parts.steps.replaceAll(step -> step.as(name, name));
        }
        expanded.put(name, parts);
        return parts;
    }

    private boolean isInstanceOrClass(Object member) {
        if (!(member instanceof Reference reference)) {
            return true;
        }
        String name = reference.name();
        return !definitions.containsKey(name) && find(name) instanceof Class<?> type && Members.isMiddleware(type);
    }

    private Step lookUp(String name) {
        Object middleware = find(name);
        if (middleware == null) {
            throw new Mistake(
                            "No middleware is named " + Texts.quote(name) + ".",
                            "Declare a bean of that name, or define it with middleware(name, ...).")
                    .suggesting(name, this::knownNames);
        }
        return middleware instanceof Class<?> type ? ofClass(type) : ofInstance(name, middleware, name);
    }

    private List<String> knownNames() {
        List<String> known = new ArrayList<>(BuiltInNames.CHECKS);
        known.addAll(definitions.keySet());
        known.addAll(catalog.names());
        return known;
    }

    private Step ofClass(Class<?> type) {
        return byClass.computeIfAbsent(type, key -> {
            Members.requireMiddleware(type);
            Step step = ofInstance(type.getSimpleName(), catalog.instance(type), type.getName());
            return type.isAssignableFrom(step.type()) ? step : step.withType(type);
        });
    }

    private Step ofInstance(String name, Object middleware, @Nullable String text) {
        Members.requireMiddleware(middleware.getClass());
        catalog.prepare(middleware);
        return step(name, middleware, middleware, null, text);
    }

    private static Step step(
            String name, Object key, Object middleware, @Nullable Reference madeFrom, @Nullable String text) {
        Members.requireRunnable(middleware);
        Step.Kind kind = middleware instanceof RequestLog ? Step.Kind.LOG : Step.Kind.OTHER;
        Needs needs = Needs.NOTHING;
        if (middleware instanceof ThrottleInterceptor throttle) {
            kind = ThrottleKey.NONE.equals(throttle.key())
                    ? Step.Kind.THROTTLE_WITHOUT_KEY
                    : Step.Kind.THROTTLE_WITH_KEY;
            needs = throttle.key();
        }
        return new Step(name, key, middleware.getClass(), middleware, kind, needs, madeFrom, text, null);
    }

    /**
     * The factory that makes this middleware from its arguments, or null if the name is not a factory's.
     */
    private @Nullable Object factory(Reference reference) {
        String name = reference.name();
        if (reference.throttle() != null) {
            return catalog.throttles();
        }
        if (definitions.containsKey(name)) {
            return definedFactory(name);
        }
        Object candidate = find(name);
        return candidate instanceof MiddlewareCatalog.ThrottleFactory || isFactory(candidate) ? candidate : null;
    }

    private @Nullable Object definedFactory(String name) {
        List<Object> members = Objects.requireNonNull(definitions.get(name)).members();
        return members.size() == 1 && isFactory(members.get(0)) ? members.get(0) : null;
    }

    private @Nullable Object find(String name) {
        return found.computeIfAbsent(name, catalog::find);
    }

    private static boolean isFactory(@Nullable Object candidate) {
        return candidate instanceof MiddlewareFactory
                || (candidate instanceof Class<?> type && MiddlewareFactory.class.isAssignableFrom(type));
    }

    /** What {@code middleware(name, ...)} gave, and where its mistakes go. */
    private record NamedList(List<Object> members, Consumer<Mistake> report) {}
}
