package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.compile.Flattened.Scoped;
import dev.beacon.compile.bean.HandlerType;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.mount.MountReader;
import dev.beacon.declare.Declaration;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.Option;
import dev.beacon.table.Options;
import dev.beacon.table.handler.Target;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Walks the tree of declarations, and lists what it holds, each with its scope. */
final class Flattener {

    /** The routes in declared order, with each {@code variant} and {@code remove} in its place among them. */
    List<Flattened> routes = new ArrayList<>();

    /** See {@link NestedMounts#packageScopes()}. */
    Map<String, Scope> mountedPackages = Map.of();

    final List<Scoped<Declaration.Otherwise>> fallbacks = new ArrayList<>();
    final List<Scoped<Declaration.WhenRule>> whens = new ArrayList<>();

    /** The scopes of {@code controller} and {@code actions}, below which an unknown path is an error of its own. */
    final List<Scope> controllers = new ArrayList<>();

    /** The groups that have or inherit {@code withLocale}. */
    final List<Scope> localized = new ArrayList<>();

    /** The scope around all declarations, which has the options of {@code globals()}. */
    Scope globalScope = Scope.outermost();

    /** The paths of one item, such as {@code /:id}, of the resources whose {@code member} is being walked. */
    private final Deque<String> parentItemPaths = new ArrayDeque<>();

    /**
     * The route names taken from mapping annotations so far. Spring lets mappings share a name, and only the first
     * route gets it.
     */
    private final Set<String> mappingNames = new HashSet<>();

    private final HandlerResolver handlers;
    private final MountReader mounts;
    private final Mistakes mistakes;

    Flattener(HandlerResolver handlers, MountReader mounts, Mistakes mistakes) {
        this.handlers = handlers;
        this.mounts = mounts;
        this.mistakes = mistakes;
    }

    void flatten(List<Declaration> declarations, List<Declaration.Globals> allGlobals) {
        Scope scope = Scope.outermost();
        Map<String, Declaration.Globals> givers = new HashMap<>();
        for (Declaration.Globals globals : allGlobals) {
            checkGlobals(globals, givers);
            scope = scope.group(globals.source(), globals.options(), scope.address());
        }
        globalScope = scope;
        walk(declarations, scope, null);
        NestedMounts nested = new NestedMounts(mounts, mappingNames, mistakes);
        routes = nested.expand(routes);
        mountedPackages = nested.packageScopes();
        allGlobals.forEach(globals -> warnOfIdleName(globals.source(), globals.options(), routes));
    }

    /** All calls of {@code globals()} are one scope, the outermost, so none overrides or inherits from another. */
    private void checkGlobals(Declaration.Globals globals, Map<String, Declaration.Globals> givers) {
        globals.options().singleValued().forEach((option, value) -> {
            Declaration.Globals earlier = givers.putIfAbsent(option, globals);
            if (earlier != null
                    && !value.equals(earlier.options().singleValued().get(option))) {
                mistakes.add(
                        globals.source(),
                        "globals() already has another %s, at %s.".formatted(option, earlier.source()),
                        "Keep one, or put this one on a group.");
            }
        });
        if (globals.options().removesFromChain()) {
            mistakes.add(
                    globals.source(),
                    "globals() inherits nothing, so there is no middleware or auth to remove from it.",
                    "Put withoutMiddleware, withoutAnyMiddleware or withoutAuth on a group or a route.");
        }
    }

    /** Inside a resource's {@code member}, {@code beside} is {@code scope} without that resource's path and name. */
    private void walk(List<Declaration> declarations, Scope scope, @Nullable Scope beside) {
        declarations.forEach(declaration -> {
            if (!mistakes.check(declaration.source(), () -> add(declaration, scope, beside))
                    && hasHandlers(declaration)) {
                mistakes.routesAreMissing();
            }
        });
    }

    private void add(Declaration declaration, Scope scope, @Nullable Scope beside) {
        if (declaration instanceof Declaration.Single route) {
            Scope own = scope.inner(route.source(), route.options());
            String name = scope.qualify(route.options().get(Option.NAME));
            routes.add(FlatRoute.of(own, name, route.methods(), scope.address().of(route.path()), route.target()));
        } else if (declaration instanceof Declaration.Group group) {
            addGroup(group, scope, beside);
        } else if (declaration instanceof Declaration.Controller controller) {
            addController(controller, scope, beside);
        } else if (declaration instanceof Declaration.Copy
                || declaration instanceof Declaration.Removal
                || declaration instanceof Declaration.MountedPackage) {
            routes.add(new Scoped<>(scope, declaration));
        } else if (declaration instanceof Declaration.Otherwise fallback) {
            fallbacks.add(new Scoped<>(scope.inner(fallback.source(), fallback.options()), fallback));
        } else if (declaration instanceof Declaration.WhenRule when) {
            whens.add(new Scoped<>(scope, when));
        }
    }

    private void addGroup(Declaration.Group group, Scope outer, @Nullable Scope beside) {
        if (!group.options().isEmpty() && !hasHandlers(group)) {
            mistakes.addAbsence(
                    group.source(),
                    new Mistake(
                            "This scope has options but no routes, so they would reach nothing.",
                            "Declare the routes in its body, on the body's own argument, or remove the scope."));
        }
        int before = routes.size();
        Scope scope = enter(group, outer);
        if (scope.carried().get(Option.LOCALE) != null) {
            localized.add(scope);
        }
        walk(group.children(), scope, beside == null ? null : enter(group, beside));
        warnOfIdleName(group.source(), group.options(), routes.subList(before, routes.size()));
    }

    private static Scope enter(Declaration.Group group, Scope outer) {
        return outer.group(group.source(), group.options(), outer.address().enter(group.kind(), group.text()));
    }

    /** Warns of a scope's name that prefixes nothing. It is no mistake: the named routes may be another profile's. */
    private void warnOfIdleName(Source source, Options scope, List<Flattened> inside) {
        String name = scope.get(Option.NAME);
        if (name != null && mistakes.isEmpty() && inside.stream().noneMatch(Flattener::mayUseNamePrefix)) {
            Mistakes.warn(
                    source,
                    "A scope's name is only a prefix for the names inside it, and no route here has one, so "
                            + Texts.quote(name) + " names nothing. Name the routes, or remove it.");
        }
    }

    /** A variant, a removal and a redirect look their route up under the prefix. */
    private static boolean mayUseNamePrefix(Flattened item) {
        return !(item instanceof FlatRoute route)
                || route.name() != null
                || route.target() instanceof Target.Redirection;
    }

    private static boolean hasHandlers(Declaration declaration) {
        if (declaration instanceof Declaration.Group group) {
            return group.children().stream().anyMatch(Flattener::hasHandlers);
        }
        return !(declaration instanceof Declaration.WhenRule || declaration instanceof Declaration.Removal);
    }

    private void addController(Declaration.Controller controller, Scope outer, @Nullable Scope beside) {
        Address address = outer.address().below(controller.path());
        Scope scope = outer.inner(controller.source(), controller.options(), address);
        // The class of an injected bean may be a proxy's, which declares every inherited method again.
        Object declared =
                controller.type() instanceof Class<?> given ? ClassUtils.getUserClass(given) : controller.type();
        HandlerType type = handlers.type(declared, scope.nearest(Option.NAMESPACE));
        Conventions conventions = new Conventions(handlers, mounts, controller, type);
        Nesting nesting = new Nesting(conventions, scope, outer, beside);
        if (controller.kind().isResource()) {
            nesting.refuseParameterOfParent(parentItemPaths);
        }
        routes.addAll(new ClassRoutes(conventions, mistakes).in(scope, nesting.items(), mappingNames));
        if (controller.kind().isByMethodName()) {
            controllers.add(scope);
        }
        if (controller.kind().isResource()) {
            walk(controller.collection(), nesting.collection(), null);
            Scope member = nesting.member();
            parentItemPaths.push(conventions.itemPath());
            walk(controller.member(), member, nesting.besideMember());
            parentItemPaths.pop();
        }
    }
}
