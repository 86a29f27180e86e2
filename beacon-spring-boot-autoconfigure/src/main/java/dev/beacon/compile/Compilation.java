package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.compile.Flattened.Scoped;
import dev.beacon.compile.handler.HandlerResolver;
import dev.beacon.compile.middleware.ChainResolver;
import dev.beacon.compile.mount.MountReader;
import dev.beacon.declare.Declaration;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.path.tree.RouteTree;
import dev.beacon.path.tree.RouteTreeBuilder;
import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.Fallbacks;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.Option;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableSettings;
import dev.beacon.table.TrailingSlash;
import dev.beacon.table.When;
import dev.beacon.table.Whens;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.handler.ResolvedHandler;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The steps of one compilation. Each goes on past a mistake, so that one start shows them all. */
final class Compilation {

    private final Mistakes mistakes;
    private final Definitions definitions;
    private final Flattener flattener;
    private final List<FlatRoute> flatRoutes;
    private final Patterns patterns;
    private final Chains chains;
    private final Whens whens;
    private final Finders finders;
    private final RouteAssembler assembler;

    private final Map<List<String>, MethodSet> methodSets = new HashMap<>();
    private final List<CompiledRoute> routes = new ArrayList<>();
    private final RouteTreeBuilder<CompiledRoute> tree = RouteTree.builder();

    /**
     * Steps that add the routes which run nothing: actions that their class lacks, and routes that a test slice leaves out.
     */
    private final List<Runnable> idleRoutes = new ArrayList<>();

    Compilation(
            RouteCompiler compiler,
            List<Declaration> declarations,
            List<Declaration> defined,
            ChainResolver resolver,
            Mistakes mistakes) {
        HandlerResolver handlers = compiler.handlers();
        this.definitions = new Definitions(defined, mistakes);
        this.mistakes = mistakes;
        this.flattener = new Flattener(handlers, new MountReader(compiler.controllers(), handlers), mistakes);
        flattener.flatten(declarations, definitions.all(Declaration.Globals.class));
        this.flatRoutes = NameReferences.resolve(flattener.routes, mistakes);
        this.patterns = new Patterns(definitions, mistakes);
        this.chains = new Chains(definitions, resolver, handlers.isSlice(), mistakes);
        Map<String, FlatRoute> named = NameReferences.byName(flatRoutes, mistakes);
        Redirects redirects = new Redirects(patterns, compiler.urls(), named, mistakes);
        this.finders = new Finders(handlers, flatRoutes, mistakes);
        this.whens = compileWhens();
        this.assembler =
                new RouteAssembler(handlers, chains, whens, finders, redirects, compiler.controllers(), mistakes);
    }

    RouteTable run(TableSettings settings) {
        flatRoutes.forEach(this::compile);
        Fallbacks fallbacks = fallbacks();
        // These come last, so that a route which fills the gap of a missing action wins.
        idleRoutes.forEach(Runnable::run);
        RouteTree<CompiledRoute> own = build(tree, settings);
        RouteTable table = new RouteTable(
                settings,
                routes,
                own,
                withMountsInPlace(own, settings),
                mountedPackages(),
                controllers(),
                localized(),
                fallbacks,
                whens);
        patterns.checkNamesAreUsed();
        finders.reportArgumentMistakes(patterns::hasUnusedBinding);
        if (routes.size() < flatRoutes.size()) {
            // A route whose path cannot be read is not in the table, but the links to it are not stale.
            mistakes.routesAreMissing();
        }
        return table;
    }

    /**
     * The URLs that each declaration with a check covers. Call it once {@code table} is made.
     */
    List<GuardedArea> guardedAreas(RouteTable table) {
        return new GuardedAreas(definitions, chains).of(flatRoutes, table.whens(), flattener.globalScope);
    }

    private static RouteTree<CompiledRoute> build(RouteTreeBuilder<CompiledRoute> tree, TableSettings settings) {
        return tree.strictTrailingSlash(settings.trailingSlash() == TrailingSlash.STRICT)
                .build();
    }

    private RouteTree<CompiledRoute> withMountsInPlace(RouteTree<CompiledRoute> own, TableSettings settings) {
        if (routes.stream().noneMatch(route -> route.handler().isInPlace())) {
            return own;
        }
        RouteTreeBuilder<CompiledRoute> all = RouteTree.builder();
        routes.stream()
                .filter(route -> !route.handler().isLeftOut() && !route.isSpa())
                .forEach(route -> all.add(route.pattern(), route.methods(), route));
        return build(all, settings);
    }

    private Map<String, CompiledRoute> mountedPackages() {
        Map<String, CompiledRoute> byName = new HashMap<>();
        flattener.mountedPackages.forEach((name, scope) -> byName.put(name, assembler.assemblePackage(name, scope)));
        return byName;
    }

    /**
     * Parses a route, resolves it and adds it to the tree. One pass does all three, as each pass over a large table
     * misses the CPU's caches.
     */
    private void compile(FlatRoute route) {
        RoutePattern pattern = patterns.parse(route.scope(), route.source(), route.path());
        MethodSet methods =
                mistakes.attempt(route.source(), () -> methodSets.computeIfAbsent(route.methods(), MethodSet::of));
        ResolvedHandler handler = assembler.place(assembler.handler(route, pattern), route, pattern, methods);
        if (pattern == null || methods == null) {
            // The route is dropped, but its middleware is still resolved to report any mistakes there.
            chains.of(route.scope(), route.path()::toString);
        } else if (route.isMissingAction() || handler.isLeftOut()) {
            idleRoutes.add(() -> add(assembler.assemble(route, pattern, methods, handler)));
        } else {
            add(assembler.assemble(route, pattern, methods, handler));
        }
    }

    private void add(CompiledRoute route) {
        routes.add(route);
        if (!route.handler().isLeftOut() && !route.handler().isInPlace() && !route.isSpa()) {
            tree.add(route.pattern(), route.methods(), route);
        }
    }

    private Fallbacks fallbacks() {
        Map<Fallback, List<RoutePattern>> reach = new LinkedHashMap<>();
        for (Scoped<Declaration.Otherwise> otherwise : flattener.fallbacks) {
            Scope scope = otherwise.scope();
            Address address = scope.address();
            Declaration.Otherwise declared = otherwise.declaration();
            FlatRoute flat = new FlatRoute(scope, null, List.of(), address.base(), declared.target(), true);
            List<RoutePattern> below = patterns.below(scope);
            ResolvedHandler handler = assembler.handler(flat, below.isEmpty() ? null : below.get(0));
            if (!below.isEmpty() && !handler.isLeftOut()) {
                CompiledRoute route = assembler.assemble(flat, below.get(0), MethodSet.ANY, handler);
                reach.put(
                        new Fallback(route, declared.error(), address.base(), address.prefix(), scope.depth()), below);
            }
        }
        return new Fallbacks(reach);
    }

    private RouteTree<Source> controllers() {
        RouteTreeBuilder<Source> below = RouteTree.builder();
        for (Scope scope : flattener.controllers) {
            patterns.below(scope).forEach(pattern -> below.add(pattern, MethodSet.ANY, scope.source()));
        }
        return below.build();
    }

    private RouteTree<String> localized() {
        RouteTreeBuilder<String> below = RouteTree.builder();
        for (Scope scope : flattener.localized) {
            String parameter = Objects.requireNonNull(scope.carried().get(Option.LOCALE));
            // A broken path is reported at its routes.
            if (mistakes.isEmpty()) {
                patterns.below(scope).forEach(pattern -> below.add(pattern, MethodSet.ANY, parameter));
            }
        }
        return below.build();
    }

    private Whens compileWhens() {
        List<When> all = new ArrayList<>();
        for (Scoped<Declaration.WhenRule> scoped : flattener.whens) {
            Declaration.WhenRule when = scoped.declaration();
            Address address = scoped.scope().address();
            mistakes.check(when.source(), () -> {
                RoutePattern pattern = patterns.parseUnconstrained(address.domain(), address.of(when.path()));
                Chain chain = chains.of(when, pattern, scoped.scope());
                all.add(new When(pattern, MethodSet.ofOrAny(when.methods()), chain, when.source()));
            });
        }
        return new Whens(all);
    }
}
