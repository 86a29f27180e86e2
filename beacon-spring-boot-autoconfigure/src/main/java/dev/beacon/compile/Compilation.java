package dev.beacon.compile;

import dev.beacon.Source;
import dev.beacon.dsl.Declaration;
import dev.beacon.handler.Endpoint;
import dev.beacon.handler.HandlerResolver;
import dev.beacon.match.RouteTree;
import dev.beacon.middleware.ChainResolver;
import dev.beacon.pattern.PathText;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.Fallbacks;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableSettings;
import dev.beacon.table.TrailingSlash;
import dev.beacon.table.Urls;
import dev.beacon.table.When;
import dev.beacon.table.Whens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The steps of one compilation. Each goes on past a mistake, so that one start shows them all. */
final class Compilation {

    private final HandlerResolver handlers;
    private final Mistakes mistakes;
    private final Flattener flattened;
    private final Patterns patterns;
    private final Chains chains;
    private final RouteChecks checks;
    private final HttpMethods httpMethods = new HttpMethods();

    private final List<Draft> drafts;
    private int nextIndex;

    Compilation(List<Declaration> declarations, HandlerResolver handlers, ChainResolver resolver, Mistakes mistakes) {
        this.handlers = handlers;
        this.mistakes = mistakes;
        this.flattened = new Flattener(handlers, mistakes);
        flattened.flatten(declarations);
        this.drafts = NameReferences.resolve(flattened.entries, mistakes);
        this.patterns = new Patterns(declarations, mistakes);
        this.chains = new Chains(declarations, resolver, mistakes);
        this.checks = new RouteChecks(mistakes);
    }

    RouteTable run(TableSettings settings, Urls urls) {
        checks.checkNames(drafts);
        List<Parsed> parsed = new ArrayList<>(drafts.size());
        List<Draft> unreadable = new ArrayList<>();
        for (Draft draft : drafts) {
            parse(draft).ifPresentOrElse(parsed::add, () -> unreadable.add(draft));
        }
        if (unreadable.stream().anyMatch(draft -> draft.name() != null)) {
            mistakes.routesAreMissing();
        }
        Linker linker = new Linker(handlers, chains, new Redirects(patterns, urls, byName(parsed), mistakes), mistakes);
        for (Draft draft : unreadable) {
            linker.endpoint(draft, null);
            chains.of(draft.scope(), draft.path()::toString);
        }

        List<CompiledRoute> routes = new ArrayList<>(parsed.size());
        Map<Parsed, Endpoint> idle = new LinkedHashMap<>();
        for (Parsed route : parsed) {
            Endpoint endpoint = linker.endpoint(route.draft(), route.pattern());
            if (route.isMissing() || endpoint.isOutsideSlice()) {
                idle.put(route, endpoint);
            } else {
                routes.add(linker.link(route, endpoint, nextIndex++));
            }
        }
        if (settings.requireAuth()) {
            UnmarkedRoutes.refuse(routes.stream().filter(linker::hasWholeChain).toList(), mistakes);
        }
        RedirectLoops.check(routes, mistakes);
        Fallbacks fallbacks = fallbacks(linker);
        // These come last, so that a route which fills the gap of a missing action wins.
        idle.forEach((route, endpoint) -> routes.add(linker.link(route, endpoint, nextIndex++)));

        RouteTable table =
                new RouteTable(settings, routes, tree(routes, settings, linker), controllers(), fallbacks, whens());
        patterns.checkConstraintsAreUsed();
        return table;
    }

    private Optional<Parsed> parse(Draft draft) {
        RoutePattern pattern = patterns.parse(draft.scope(), draft.source(), draft.path());
        Set<String> methods = mistakes.attempt(draft.source(), () -> httpMethods.of(draft.methods()));
        return pattern == null || methods == null ? Optional.empty() : Optional.of(new Parsed(draft, pattern, methods));
    }

    private static Map<String, Parsed> byName(List<Parsed> routes) {
        Map<String, Parsed> named = new HashMap<>();
        for (Parsed route : routes) {
            if (route.draft().name() != null && !route.isMissing()) {
                named.putIfAbsent(route.draft().name(), route);
            }
        }
        return named;
    }

    private RouteTree<CompiledRoute> tree(List<CompiledRoute> routes, TableSettings settings, Linker linker) {
        RouteTree.Builder<CompiledRoute> tree = RouteTree.builder();
        tree.strictTrailingSlash(settings.trailingSlash() == TrailingSlash.STRICT);
        for (CompiledRoute route : routes) {
            if (!route.endpoint().isOutsideSlice()) {
                tree.add(route.pattern(), route.methods(), route);
            }
        }
        RouteTree<CompiledRoute> built = tree.build();
        checks.checkOverlaps(built.conflicts(), linker::hasWholeChain);
        return built;
    }

    private Fallbacks fallbacks(Linker linker) {
        Map<Fallback, List<RoutePattern>> reach = new LinkedHashMap<>();
        for (Flattener.Scoped<Declaration.Otherwise> otherwise : flattened.fallbacks) {
            Scope scope = otherwise.scope();
            PathText prefix = scope.address().base();
            Draft draft = new Draft(
                    scope, null, List.of("*"), prefix, otherwise.declaration().handler());
            List<RoutePattern> below = patterns.below(scope);
            Endpoint endpoint = linker.endpoint(draft, null);
            if (!below.isEmpty() && !endpoint.isOutsideSlice()) {
                CompiledRoute route = linker.link(new Parsed(draft, below.get(0), Set.of()), endpoint, nextIndex++);
                reach.put(new Fallback(route, otherwise.declaration().error(), prefix, scope.depth()), below);
            }
        }
        checks.checkFallbacks(List.copyOf(reach.keySet()));
        return new Fallbacks(reach);
    }

    private RouteTree<Source> controllers() {
        RouteTree.Builder<Source> tree = RouteTree.builder();
        for (Scope scope : flattened.controllers) {
            patterns.below(scope).forEach(pattern -> tree.add(pattern, Set.of(), scope.source()));
        }
        return tree.build();
    }

    private Whens whens() {
        List<When> whens = new ArrayList<>();
        for (Flattener.Scoped<Declaration.Conditional> scoped : flattened.whens) {
            Declaration.Conditional when = scoped.declaration();
            mistakes.check(when.source(), () -> {
                PathText path = scoped.scope().address().of(when.path());
                RoutePattern pattern =
                        patterns.parseUnconstrained(scoped.scope().address().domain(), path);
                Set<String> methods = when.methods().isEmpty() ? Set.of() : httpMethods.of(when.methods());
                whens.add(new When(pattern, methods, chains.of(when, pattern), when.source()));
            });
        }
        return new Whens(whens);
    }
}
