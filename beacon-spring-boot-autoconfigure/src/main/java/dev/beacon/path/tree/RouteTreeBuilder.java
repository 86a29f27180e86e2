package dev.beacon.path.tree;

import dev.beacon.path.HostPattern;
import dev.beacon.path.PathForm;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.tree.Candidate.AddedRoute;
import dev.beacon.path.tree.HostNode.DomainSite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Grows one {@link RouteTree}, from routes in the order of their declaration.
 *
 * @param <T> what the tree holds for each route
 */
public final class RouteTreeBuilder<T> {

    /** The paths of all domains that accept the same hosts. */
    private record GrowingSite(HostPattern first, Branch paths) {}

    private final Branch anyHost = new Branch();
    private final Map<List<Object>, GrowingSite> domains = new LinkedHashMap<>();
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<String, List<Candidate>> byRank = new HashMap<>();

    private boolean strictTrailingSlash;
    private boolean backtracks;

    RouteTreeBuilder() {}

    public RouteTreeBuilder<T> add(RoutePattern pattern, MethodSet methods, T value) {
        AddedRoute route = new AddedRoute(pattern, methods, value, candidates.size());
        Branch root = root(pattern.host());
        for (PathForm form : pattern.forms()) {
            Candidate candidate = new Candidate(route, form, candidates.size());
            candidates.add(candidate);
            byRank.computeIfAbsent(candidate.rank(), rank -> new ArrayList<>()).add(candidate);
            root.add(candidate);
        }
        backtracks |= pattern.backtracks();
        return this;
    }

    private Branch root(@Nullable HostPattern host) {
        return host == null
                ? anyHost
                : domains.computeIfAbsent(host.accepted(), accepted -> new GrowingSite(host, new Branch()))
                        .paths();
    }

    /** If true, no look-up gives {@link Miss.Cause#TRAILING_SLASH}. */
    public RouteTreeBuilder<T> strictTrailingSlash(boolean strict) {
        this.strictTrailingSlash = strict;
        return this;
    }

    /** The tree shares what was added, so add nothing more afterwards. */
    public RouteTree<T> build() {
        numberTiers();
        List<Candidate[]> crowded = new ArrayList<>();
        PathNode root = anyHost.freeze(crowded);
        List<DomainSite> sites = domains.values().stream()
                .map(domain -> new DomainSite(domain.first(), domain.paths().freeze(crowded)))
                .toList();
        return new RouteTree<>(
                candidates,
                root,
                sites.isEmpty() ? null : new HostNode(sites),
                crowded,
                !strictTrailingSlash,
                backtracks);
    }

    private void numberTiers() {
        int next = 0;
        for (List<Candidate> equallySpecific : new TreeMap<>(byRank).values()) {
            int tier = next++;
            equallySpecific.forEach(candidate -> candidate.tier = tier);
        }
    }
}
