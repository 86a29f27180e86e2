package dev.beacon.compile;

import dev.beacon.Handler;
import dev.beacon.Source;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.middleware.Checks;
import dev.beacon.serve.handler.RouteMethod;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.binding.DeclaredBinding;
import dev.beacon.table.binding.Finder;
import dev.beacon.table.binding.Keys;
import dev.beacon.table.handler.RouteInputs;
import java.security.Principal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** Resolves each {@code withBinding} once, and gives a route the bindings of its parameters. */
final class Finders {

    private static final String ROLE = "finder";

    private final HandlerResolver handlers;
    private final Mistakes mistakes;
    private final Map<Declared, Resolved> resolved = new HashMap<>();
    private final Map<String, Set<Class<?>>> boundAnywhere = new HashMap<>();

    /**
     * Finders whose parameter goes to an argument of another name (see {@link RouteMethod#finding}), by binding and
     * argument.
     */
    private final Map<List<Object>, Resolved> withArgumentLeft = new HashMap<>();

    /**
     * The bindings whose finder needs an argument that some route cannot supply. Only the first such route is reported.
     */
    private final Set<Declared> unsupplied = new HashSet<>();

    private final Map<Scope, Mistakes> argumentMistakes = new LinkedHashMap<>();

    /** One {@code withBinding}, and the scope that has it. */
    private record Declared(Scope scope, String name) {

        DeclaredBinding binding() {
            return Objects.requireNonNull(scope.options().map(Option.BINDINGS).get(name));
        }
    }

    /** {@code method} is null for a lambda. Where there is a {@code mistake}, the finder is a stand-in. */
    private record Resolved(
            Finder finder,
            @Nullable RouteMethod method,
            @Nullable Mistake mistake) {}

    Finders(HandlerResolver handlers, List<FlatRoute> routes, Mistakes mistakes) {
        this.handlers = handlers;
        this.mistakes = mistakes;
        for (FlatRoute route : routes) {
            Scope scope = route.scope();
            for (Declared declared :
                    declared(scope, scope.merged(Option.BINDINGS).keySet())) {
                boundAnywhere
                        .computeIfAbsent(declared.name(), name -> new HashSet<>())
                        .add(resolve(declared).finder().result());
            }
        }
    }

    /** Whether a finder of one of these parameters cannot be resolved, as in a test slice that lacks its beans. */
    boolean lacksAny(Scope scope, Set<String> parameters) {
        return declared(scope, parameters).stream()
                .anyMatch(declared -> resolve(declared).mistake() != null);
    }

    /** Where to report the arguments that a route in this scope cannot supply; see {@link #reportArgumentMistakes}. */
    Mistakes argumentMistakes(Scope scope) {
        return scope.merged(Option.BINDINGS).isEmpty()
                ? mistakes
                : argumentMistakes.computeIfAbsent(scope, route -> new Mistakes());
    }

    /** A misspelt binding leaves each route beneath it without its object. That is one mistake, and not one for each route. */
    void reportArgumentMistakes(Predicate<Scope> hasUnusedBinding) {
        argumentMistakes.forEach((scope, found) -> {
            if (!found.isEmpty() && (mistakes.isEmpty() || !hasUnusedBinding.test(scope))) {
                mistakes.addAll(found);
            }
        });
    }

    /** What a route can pass as arguments. Reports each of its finders that needs something else. */
    RouteInputs inputs(Scope scope, Set<String> parameters, Set<String> mayBeAbsent) {
        Map<String, Object> attributes = scope.carried().map(Option.ATTRIBUTES);
        if (scope.merged(Option.BINDINGS).isEmpty()) {
            return new RouteInputs(parameters, mayBeAbsent, attributes, Bindings.NONE, boundAnywhere);
        }
        Map<Declared, Resolved> all = new LinkedHashMap<>();
        Map<String, Finder> finders = new LinkedHashMap<>();
        for (Declared declared : declared(scope, parameters)) {
            Resolved one = onRoute(
                    declared,
                    name -> parameters.contains(name)
                            || attributes.containsKey(name)
                            || boundAnywhere.containsKey(name));
            all.put(declared, one);
            finders.put(declared.name(), one.finder());
        }
        Bindings bindings = finders.isEmpty() ? Bindings.NONE : new Bindings(finders);
        Map<String, List<String>> needs = new HashMap<>();
        all.forEach((declared, one) -> {
            Source source = declared.binding().source();
            RouteMethod method = one.method();
            if (one.mistake() != null) {
                mistakes.add(source, one.mistake());
            } else if (method != null) {
                Bindings others = bindings.without(declared.name());
                verify(
                        declared,
                        method,
                        new RouteInputs(parameters, mayBeAbsent, attributes, others, boundAnywhere),
                        scope);
                mistakes.check(source, () -> Keys.check(one.finder()));
                needs.put(declared.name(), method.objectsTaken(others));
                mistakes.check(source, () -> refuseCircle(List.of(declared.name()), needs, new HashSet<>()));
            }
        });
        return new RouteInputs(parameters, mayBeAbsent, attributes, bindings, boundAnywhere);
    }

    private void verify(Declared declared, RouteMethod method, RouteInputs inputs, Scope scope) {
        try {
            method.verify(inputs);
        } catch (Mistake mistake) {
            if (unsupplied.add(declared)) {
                String which =
                        declared.scope().equals(scope) ? "" : " The first such route is at " + scope.source() + ".";
                argumentMistakes(scope).add(declared.binding().source(), mistake.problem() + which, mistake.remedy());
            }
        }
    }

    private Resolved onRoute(Declared declared, Predicate<String> isValueOfRoute) {
        Resolved plain = resolve(declared);
        RouteMethod method = plain.method();
        RouteMethod finding = method == null ? null : method.finding(declared.name(), isValueOfRoute);
        return finding == null || finding.equals(method)
                ? plain
                : withArgumentLeft.computeIfAbsent(
                        List.of(declared, finding.argumentFor(declared.name())), key -> ofMethod(declared, finding));
    }

    /** Follows what the last finder in {@code way} needs, to see whether that leads back to the first. */
    private static void refuseCircle(List<String> way, Map<String, List<String>> needs, Set<String> seen) {
        for (String needed : needs.getOrDefault(way.get(way.size() - 1), List.of())) {
            List<String> further =
                    Stream.concat(way.stream(), Stream.of(needed)).toList();
            if (needed.equals(way.get(0))) {
                throw new Mistake(
                        "These finders need each other's objects: " + String.join(" -> ", further) + ".",
                        "Let one of them take the other's parameter as a simple type, such as long or String.");
            }
            if (seen.add(needed)) {
                refuseCircle(further, needs, seen);
            }
        }
    }

    /** The innermost binding of each parameter that has one. */
    private static List<Declared> declared(Scope innermost, Set<String> parameters) {
        List<Declared> all = new ArrayList<>();
        for (String name : parameters) {
            Scope scope = innermost.giving(Option.BINDINGS, name);
            if (scope != null) {
                all.add(new Declared(scope, name));
            }
        }
        return all;
    }

    private Resolved resolve(Declared declared) {
        return resolved.computeIfAbsent(declared, key -> {
            Object given = key.binding().finder();
            try {
                return given instanceof Handler handler
                        ? ofHandler(key, handler)
                        : ofText(key, given.toString().strip());
            } catch (Mistake mistake) {
                return new Resolved(standIn(key, given.toString()), null, mistake);
            }
        });
    }

    private Resolved ofHandler(Declared declared, Handler handler) {
        RouteMethod method = handlers.referredMethod(ROLE, declared.name(), handler);
        if (method != null) {
            return ofMethod(declared, method);
        }
        return new Resolved(
                new Finder(
                        "lambda",
                        null,
                        Object.class,
                        Finder.Argument.UNKNOWN,
                        declared.binding().key(),
                        handler),
                null,
                null);
    }

    private Resolved ofText(Declared declared, String text) {
        if (!Checks.isMethod(text)) {
            throw new Mistake(
                    Texts.quote(text) + " is no method, so it cannot find " + Texts.quote(declared.name()) + ".",
                    "Name a class or bean and its method, as in 'Find::project'.");
        }
        return handlers.hasContext()
                ? ofMethod(
                        declared,
                        handlers.method(
                                ROLE, declared.name(), text, declared.scope().nearest(Option.NAMESPACE)))
                : new Resolved(standIn(declared, text), null, null);
    }

    private static Resolved ofMethod(Declared declared, RouteMethod method) {
        ResolvableType returned = method.returnType();
        Class<?> result = (returned.toClass() == Optional.class ? returned.getGeneric() : returned).toClass();
        if (result.isPrimitive() || result == Boolean.class) {
            throw new Mistake(
                    "The finder %s returns %s, but a finder must return an object."
                            .formatted(Texts.quote(method.description()), result.getSimpleName()),
                    "Return the object, with null or an empty Optional for none. To deny a request, use withAuth.");
        }
        if (Bindings.isSimple(result) || Principal.class.isAssignableFrom(result)) {
            throw new Mistake(
                    "The finder %s returns %s, but an argument of that type gets the parameter's text or the caller."
                            .formatted(Texts.quote(method.description()), result.getSimpleName()),
                    "Return an object that holds it. To turn text into an enum, register a Converter.");
        }
        Handler function = request -> method.call(request, request::principal);
        return new Resolved(
                new Finder(
                        method.description(),
                        method.reference(),
                        result,
                        method.argumentFor(declared.name()),
                        declared.binding().key(),
                        function),
                method,
                null);
    }

    /**
     * A finder that finds nothing, for a table that is never served.
     */
    private static Finder standIn(Declared declared, String text) {
        return new Finder(
                text,
                text,
                Object.class,
                Finder.Argument.UNKNOWN,
                declared.binding().key(),
                request -> null);
    }
}
