package dev.beacon.compile;

import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Mistakes;
import dev.beacon.table.GuardedArea;
import dev.beacon.table.GuardedArea.Declarer;
import dev.beacon.table.Option;
import dev.beacon.table.When;
import dev.beacon.table.chain.Check;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Works out the URLs that each check of a scope, a {@code when} or {@code globals()} is meant to cover.
 */
final class GuardedAreas {

    private final Chains chains;
    private final Patterns patterns;

    /** For each scope, the paths of those inside it that say {@code withoutAuth}. */
    private final Map<Scope, List<PathForm>> exempt = new HashMap<>();

    GuardedAreas(Definitions definitions, Chains chains) {
        this.chains = chains;
        // The routes have reported their own paths' mistakes.
        this.patterns = new Patterns(definitions, new Mistakes());
    }

    /** {@code globals} is the scope that holds all of {@code globals()}. */
    List<GuardedArea> of(List<FlatRoute> routes, List<When> whens, Scope globals) {
        Set<Scope> scopes = new LinkedHashSet<>();
        routes.forEach(route -> addWithAddress(route.scope(), scopes));
        scopes.forEach(this::noteExemption);

        List<GuardedArea> areas = new ArrayList<>();
        for (Scope scope : scopes) {
            if (!chains.checksOf(scope).isEmpty()) {
                areas.add(area(Declarer.SCOPE, scope, pathsBelow(scope), chains.checksOf(scope)));
            }
        }
        for (When when : whens) {
            List<Check> checks = when.chain().checks();
            if (!checks.isEmpty()) {
                String domain = when.pattern().domain();
                areas.add(new GuardedArea(
                        Declarer.WHEN,
                        when.source(),
                        domain,
                        when.pattern().forms(),
                        List.of(),
                        when.methods(),
                        checks));
            }
        }
        List<Check> global = chains.checksOf(globals);
        if (!global.isEmpty()) {
            areas.add(area(
                    Declarer.GLOBALS,
                    firstWithCheck(globals),
                    List.of(SpringPath.parse("/**").form()),
                    global));
        }
        return areas;
    }

    private static void addWithAddress(Scope innermost, Set<Scope> scopes) {
        for (Scope scope = innermost; scope.parent() != null; scope = scope.parent()) {
            Address own = scope.address();
            Address outer = scope.parent().address();
            if (!own.equals(outer) && (length(own) > length(outer) || !Objects.equals(own.domain(), outer.domain()))) {
                scopes.add(scope);
            }
        }
    }

    private static int length(Address address) {
        return address.base().plain().length() + address.prefix().length();
    }

    /**
     * Exempts the scope's paths from the outer checks if it says {@code withoutAuth}, or a scope between it and those
     * checks does.
     */
    private void noteExemption(Scope scope) {
        List<PathForm> paths = null;
        for (Scope inner = scope; inner.parent() != null; inner = inner.parent()) {
            if (paths == null && inner.options().is(Option.WITHOUT_AUTH)) {
                paths = pathsBelow(scope);
            }
            if (paths != null) {
                exempt.computeIfAbsent(inner.parent(), outer -> new ArrayList<>())
                        .addAll(paths);
            }
        }
    }

    private Scope firstWithCheck(Scope scope) {
        Scope parent = scope.parent();
        return parent == null || chains.checksOf(parent).isEmpty() ? scope : firstWithCheck(parent);
    }

    private List<PathForm> pathsBelow(Scope scope) {
        return patterns.below(scope).stream()
                .flatMap(pattern -> pattern.forms().stream())
                .toList();
    }

    private GuardedArea area(Declarer declarer, Scope scope, List<PathForm> paths, List<Check> checks) {
        return new GuardedArea(
                declarer,
                scope.source(),
                scope.address().domain(),
                paths,
                exempt.getOrDefault(scope, List.of()),
                MethodSet.ANY,
                checks);
    }
}
