package dev.beacon.path.tree;

import dev.beacon.path.DecodedPath;
import dev.beacon.path.HostPattern;
import dev.beacon.path.Mismatch;
import dev.beacon.path.constraint.StepBudget;
import dev.beacon.path.tree.Candidate.AddedRoute;
import dev.beacon.path.tree.HostNode.DomainSite;
import dev.beacon.path.tree.Miss.Cause;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the route of a request, in a time that depends on the request and not on the number of routes. Immutable.
 *
 * <p>Each look-up takes the host as the request gave it, and the raw path as {@code uri} from {@code start} on, without
 * a query. An empty path is the root.
 *
 * @param <T> what it holds for each route
 */
public final class RouteTree<T> {

    /** Shared by the trees whose patterns never backtrack, so that their look-ups need not allocate a budget. */
    private static final StepBudget UNSPENT = new StepBudget();

    private final List<Candidate> candidates;
    private final PathNode anyHost;
    private final @Nullable HostNode hosts;
    private final boolean redirects;
    private final boolean backtracks;

    /** The candidates of each node at which two routes share a method. A table without conflicts has few such nodes. */
    private final List<Candidate[]> crowded;

    private final Miss<T> notFound = Miss.of(Cause.NOT_FOUND);

    RouteTree(
            List<Candidate> candidates,
            PathNode anyHost,
            @Nullable HostNode hosts,
            List<Candidate[]> crowded,
            boolean redirects,
            boolean backtracks) {
        this.candidates = candidates;
        this.anyHost = anyHost;
        this.hosts = hosts;
        this.crowded = crowded;
        this.redirects = redirects;
        this.backtracks = backtracks;
    }

    public static <T> RouteTreeBuilder<T> builder() {
        return new RouteTreeBuilder<>();
    }

    /**
     * The routes that earlier ones overlap, in the order of the later routes.
     *
     * @param conditions what else chooses a route; only routes for which it is equal overlap
     */
    public List<Conflict<T>> conflicts(Function<T, ?> conditions) {
        return Conflicts.among(crowded, conditions);
    }

    /** The routes of each domain and path at which two share a method. */
    public List<List<T>> neighbours() {
        return crowded.stream()
                .map(node -> Stream.of(node).map(Candidate::<T>value).toList())
                .toList();
    }

    /** How many forms of paths it holds. */
    public int formCount() {
        return candidates.size();
    }

    /** A hit of each form with no values read, for a caller that matches requests by other means. */
    public List<Hit<T>> blankHits() {
        return candidates.stream().map(candidate -> typed(candidate.newHit())).toList();
    }

    /** Whether some route has a domain. If none has, a look-up never reads the host or the port. */
    public boolean hasDomains() {
        return hosts != null;
    }

    /** The route that wins, or why none does. */
    public Lookup<T> find(String method, String host, int port, String uri, int start) {
        String name = canonical(host);
        DomainSite[] sites = sites(name);
        Candidate home = sites.length == 0 && isRoot(uri, start) ? anyHost.pick(method) : null;
        if (home != null) {
            return typed(home.newHit());
        }
        StepBudget budget = newBudget();
        try {
            if (isWalkable(uri, start)) {
                Object best = name == null ? null : walkSites(sites, method, name, port, uri, start, budget);
                best = Walk.from(anyHost, uri, start, method, best, budget);
                if (best instanceof Hit<?> hit && !mayRedirect(hit, uri)) {
                    hit.candidate.signature.replaceInvalid(hit.values, budget);
                    return typed(hit);
                }
                if (best == null && Walk.isWellFormed(uri, start)) {
                    return notFound;
                }
            }
            DecodedPath path = DecodedPath.parse(uri, start);
            return path == null
                    ? Miss.of(Cause.MALFORMED)
                    : new Survey<T>(anyHost, sites, method, name, port, budget)
                            .resolve(path, uri.substring(start), redirects);
        } catch (StepBudget.Exhausted ex) {
            return Miss.of(Cause.TOO_COSTLY);
        }
    }

    /**
     * Every route that fits, each with its best form, best first. The other spelling of a trailing slash is not
     * tried. Null if the step budget ran out, so that nothing is known.
     */
    public @Nullable List<Hit<T>> findAll(String method, String host, int port, String uri, int start) {
        DecodedPath path = DecodedPath.parse(uri, start);
        if (path == null) {
            return List.of();
        }
        String name = canonical(host);
        try {
            return new Survey<T>(anyHost, sites(name), method, name, port, newBudget()).all(path);
        } catch (StepBudget.Exhausted ex) {
            return null;
        }
    }

    /** The closest few of the routes that lose for only one reason. Unlike a look-up, this reads the whole table. */
    public List<LosingRoute<T>> explain(String method, String host, int port, String uri, int start) {
        DecodedPath path = DecodedPath.parse(uri, start);
        if (path == null) {
            return List.of();
        }
        AddedRoute winner = find(method, host, port, uri, start) instanceof Hit<T> hit ? hit.candidate.route : null;
        return new NearMisses<T>(method, host, port, path, winner == null).among(candidates, winner);
    }

    private static boolean isRoot(String uri, int start) {
        return uri.length() == start + 1 && uri.charAt(start) == '/';
    }

    /** Whether the path has segments, and reads the same raw as decoded. */
    private static boolean isWalkable(String uri, int start) {
        return uri.length() > start + 1
                && uri.charAt(start) == '/'
                && uri.indexOf('%', start) < 0
                && uri.indexOf(';', start) < 0;
    }

    private static @Nullable Object walkSites(
            DomainSite[] sites, String method, String host, int port, String uri, int start, StepBudget budget) {
        Object best = null;
        for (DomainSite site : sites) {
            Mismatch mismatch = site.read(host, port, budget);
            if (mismatch == null) {
                best = Walk.from(site.root(), uri, start, method, best, budget);
            } else if (mismatch instanceof Mismatch.FailedConstraint) {
                best = Walk.near(best);
            }
        }
        if (best instanceof Hit<?> hit && hit.candidate.host != null && hit.candidate.host.hasParameters()) {
            hit.candidate.readHost(host, port, hit.values, budget);
        }
        return best;
    }

    /** A final wildcard takes a trailing slash, but the path without it may have a more specific route. */
    private boolean mayRedirect(Hit<?> hit, String uri) {
        return redirects && uri.charAt(uri.length() - 1) == '/' && hit.form().endsInWildcard();
    }

    private @Nullable String canonical(String host) {
        return hosts == null ? null : HostPattern.canonical(host);
    }

    private DomainSite[] sites(@Nullable String canonicalHost) {
        return hosts == null || canonicalHost == null ? HostNode.NO_SITES : hosts.sites(canonicalHost);
    }

    private StepBudget newBudget() {
        return backtracks ? new StepBudget() : UNSPENT;
    }

    @SuppressWarnings("unchecked") // The builder takes only a T for each route.
    private Hit<T> typed(Hit<?> hit) {
        return (Hit<T>) hit;
    }
}
