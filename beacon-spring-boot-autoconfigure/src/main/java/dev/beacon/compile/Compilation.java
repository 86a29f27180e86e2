package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.dsl.Declaration;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.handler.ResolvedHandler;
import dev.beacon.link.Urls;
import dev.beacon.match.MethodSet;
import dev.beacon.match.RouteTree;
import dev.beacon.match.RouteTreeBuilder;
import dev.beacon.middleware.ChainResolver;
import dev.beacon.pattern.PathText;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.Fallbacks;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableSettings;
import dev.beacon.table.TrailingSlash;
import dev.beacon.table.When;
import dev.beacon.table.Whens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The steps of one compilation. Each goes on past a mistake, so that one start shows them all. */
final class Compilation {

    private final Mistakes mistakes;
    private final Flattener flattened;
    private final List<Draft> drafts;
    private final Patterns patterns;
    private final Chains chains;
    private final RouteChecks checks;
    private final Linker linker;
    private final RedirectLoops redirectLoops = new RedirectLoops();
    private final Map<List<String>, MethodSet> methodSets = new HashMap<>();

    private final List<CompiledRoute> routes = new ArrayList<>();
    private final RouteTreeBuilder<CompiledRoute> tree = RouteTree.builder();

    /** The routes that run nothing: actions that their class lacks, and those that a test slice leaves out. */
    private final Map<Parsed, ResolvedHandler> idle = new LinkedHashMap<>();

    private int nextIndex;

    Compilation(
            List<Declaration> declarations,
            Definitions definitions,
            HandlerResolver handlers,
            ChainResolver resolver,
            Urls urls,
            Mistakes mistakes) {
        this.mistakes = mistakes;
        this.flattened = new Flattener(handlers, mistakes);
        flattened.flatten(declarations, definitions.all(Declaration.Globals.class));
        this.drafts = NameReferences.resolve(flattened.entries, mistakes);
        this.patterns = new Patterns(definitions, mistakes);
        this.chains = new Chains(definitions, resolver, mistakes);
        this.checks = new RouteChecks(mistakes);
        Redirects redirects = new Redirects(patterns, urls, checks.byName(drafts), mistakes);
        this.linker = new Linker(handlers, chains, redirects, mistakes);
    }

    RouteTable run(TableSettings settings) {
        drafts.forEach(this::compile);
        if (settings.requireAuth()) {
            UnmarkedRoutes.refuse(routes.stream().filter(linker::hasWholeChain).toList(), mistakes);
        }
        redirectLoops.report(mistakes);
        Fallbacks fallbacks = fallbacks();
        // These come last, so that a route which fills the gap of a missing action wins.
        idle.forEach(this::add);

        RouteTree<CompiledRoute> built = tree.strictTrailingSlash(settings.trailingSlash() == TrailingSlash.STRICT)
                .build();
        checks.checkOverlaps(built.conflicts(), linker::hasWholeChain);
        RouteTable table = new RouteTable(settings, routes, built, controllers(), fallbacks, whens());
        patterns.checkConstraintsAreUsed();
        return table;
    }

    /** Takes a route all the way into the tree at once: in a large table, each further pass misses the CPU's caches. */
    private void compile(Draft draft) {
        RoutePattern pattern = patterns.parse(draft.scope(), draft.source(), draft.path());
        MethodSet methods =
                mistakes.attempt(draft.source(), () -> methodSets.computeIfAbsent(draft.methods(), MethodSet::of));
        ResolvedHandler endpoint = linker.endpoint(draft, pattern);
        if (pattern == null || methods == null) {
            // Its middleware may hold mistakes too.
            chains.of(draft.scope(), draft.path()::toString);
        } else if (draft.isMissing() || endpoint.isOutsideSlice()) {
            idle.put(new Parsed(draft, pattern, methods), endpoint);
        } else {
            add(new Parsed(draft, pattern, methods), endpoint);
        }
    }

    private void add(Parsed parsed, ResolvedHandler endpoint) {
        CompiledRoute route = linker.link(parsed, endpoint, nextIndex++);
        routes.add(route);
        redirectLoops.add(route);
        if (!endpoint.isOutsideSlice()) {
            tree.add(route.pattern(), route.methods(), route);
        }
    }

    private Fallbacks fallbacks() {
        Map<Fallback, List<RoutePattern>> reach = new LinkedHashMap<>();
        for (Flattener.Scoped<Declaration.Otherwise> otherwise : flattened.fallbacks) {
            Scope scope = otherwise.scope();
            PathText prefix = scope.address().base();
            Draft draft = new Draft(
                    scope, null, List.of("*"), prefix, otherwise.declaration().handler());
            List<RoutePattern> below = patterns.below(scope);
            ResolvedHandler endpoint = linker.endpoint(draft, null);
            if (!below.isEmpty() && !endpoint.isOutsideSlice()) {
                CompiledRoute route =
                        linker.link(new Parsed(draft, below.get(0), MethodSet.ANY), endpoint, nextIndex++);
                reach.put(new Fallback(route, otherwise.declaration().error(), prefix, scope.depth()), below);
            }
        }
        checks.checkFallbacks(List.copyOf(reach.keySet()));
        return new Fallbacks(reach);
    }

    private RouteTree<Source> controllers() {
        RouteTreeBuilder<Source> below = RouteTree.builder();
        for (Scope scope : flattened.controllers) {
            patterns.below(scope).forEach(pattern -> below.add(pattern, MethodSet.ANY, scope.source()));
        }
        return below.build();
    }

    private Whens whens() {
        List<When> whens = new ArrayList<>();
        for (Flattener.Scoped<Declaration.Conditional> scoped : flattened.whens) {
            Declaration.Conditional when = scoped.declaration();
            mistakes.check(when.source(), () -> {
                PathText path = scoped.scope().address().of(when.path());
                RoutePattern pattern =
                        patterns.parseUnconstrained(scoped.scope().address().domain(), path);
                MethodSet methods = MethodSet.ofOrAny(when.methods());
                whens.add(new When(pattern, methods, chains.of(when, pattern), when.source()));
            });
        }
        return new Whens(whens);
    }
}
