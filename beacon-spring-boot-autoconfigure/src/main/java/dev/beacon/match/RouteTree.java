package dev.beacon.match;

import dev.beacon.match.HostNode.Site;
import dev.beacon.match.Miss.Reason;
import dev.beacon.pattern.HostPattern;
import dev.beacon.pattern.Mismatch;
import dev.beacon.pattern.RequestPath;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.pattern.StepBudget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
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

    /** Handed to a tree none of whose patterns ever spends a step. */
    private static final StepBudget UNSPENT = new StepBudget();

    private final List<Candidate> candidates;
    private final Node anyHost;
    private final LiteralPaths literalPaths;
    private final @Nullable HostNode hosts;
    private final boolean redirects;
    private final boolean backtracks;

    /** The only routes that can be in conflict. A sound table has hardly any. */
    private final SortedSet<Route> suspects = new TreeSet<>(Comparator.comparingInt(Route::order));

    private final Miss<T> notFound = Miss.of(Reason.NOT_FOUND);

    private RouteTree(List<Route> routes, boolean redirects) {
        this.candidates = Candidate.rank(routes);
        List<Candidate> withoutDomain =
                candidates.stream().filter(candidate -> candidate.host == null).toList();
        this.anyHost = new Node(withoutDomain, suspects);
        this.literalPaths = new LiteralPaths(anyHost, withoutDomain);
        this.hosts = HostNode.of(candidates, suspects);
        this.redirects = redirects;
        this.backtracks = routes.stream().anyMatch(route -> route.pattern().backtracks());
    }

    public static <T> Builder<T> builder() {
        return new Builder<>();
    }

    /** The routes that earlier ones overlap, in the order of the later routes. */
    public List<Conflict<T>> conflicts() {
        return Conflicts.among(List.copyOf(suspects));
    }

    /** If not, the host and the port of a look-up are never read. */
    public boolean hasDomains() {
        return hosts != null;
    }

    /** The route that wins, or why none does. */
    public Lookup<T> find(String method, String host, int port, String uri, int start) {
        String name = canonical(host);
        Site[] sites = sites(name);
        Candidate literal = start == 0 && sites.length == 0 ? literalPaths.find(method, uri) : null;
        if (literal != null) {
            return typed(literal.newHit());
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
            RequestPath path = RequestPath.parse(uri, start);
            return path == null
                    ? Miss.of(Reason.MALFORMED)
                    : new Survey<T>(anyHost, sites, method, name, port, budget)
                            .resolve(path, uri.substring(start), redirects);
        } catch (StepBudget.Exhausted ex) {
            return Miss.of(Reason.TOO_COSTLY);
        }
    }

    /**
     * Every route that fits, each with its best variant, best first. The other spelling of a trailing slash is not
     * tried. Null if the step budget ran out, so that nothing is known.
     */
    public @Nullable List<Hit<T>> findAll(String method, String host, int port, String uri, int start) {
        RequestPath path = RequestPath.parse(uri, start);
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
    public List<NearMiss<T>> explain(String method, String host, int port, String uri, int start) {
        RequestPath path = RequestPath.parse(uri, start);
        if (path == null) {
            return List.of();
        }
        Route winner = find(method, host, port, uri, start) instanceof Hit<T> hit ? hit.candidate.route : null;
        return new Explanation<T>(method, host, port, path).nearMisses(candidates, winner);
    }

    /** Whether the path has segments, and reads the same raw as decoded. */
    private static boolean isWalkable(String uri, int start) {
        return uri.length() > start + 1
                && uri.charAt(start) == '/'
                && uri.indexOf('%', start) < 0
                && uri.indexOf(';', start) < 0;
    }

    private static @Nullable Object walkSites(
            Site[] sites, String method, String host, int port, String uri, int start, StepBudget budget) {
        Object best = null;
        for (Site site : sites) {
            Mismatch mismatch = site.read(host, port, budget);
            if (mismatch == null) {
                best = Walk.from(site.root(), uri, start, method, best, budget);
            } else if (mismatch instanceof Mismatch.Refusal) {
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
        return redirects && uri.charAt(uri.length() - 1) == '/' && hit.variant().endsInWildcard();
    }

    private @Nullable String canonical(String host) {
        return hosts == null ? null : HostPattern.canonical(host);
    }

    private Site[] sites(@Nullable String canonicalHost) {
        return hosts == null || canonicalHost == null ? HostNode.NO_SITES : hosts.sites(canonicalHost);
    }

    private StepBudget newBudget() {
        return backtracks ? new StepBudget() : UNSPENT;
    }

    @SuppressWarnings("unchecked") // The builder takes only a T for each route.
    private Hit<T> typed(Hit<?> hit) {
        return (Hit<T>) hit;
    }

    /** Takes routes in the order of their declaration. */
    public static final class Builder<T> {

        private final List<Route> routes = new ArrayList<>();
        private final Map<Set<String>, Methods> sharedMethods = new HashMap<>();
        private boolean strictTrailingSlash;

        private Builder() {}

        /** The methods are in upper case; none stand for any. */
        public Builder<T> add(RoutePattern pattern, Set<String> methods, T value) {
            Methods shared = sharedMethods.computeIfAbsent(Set.copyOf(methods), Methods::new);
            routes.add(new Route(pattern, shared, value, routes.size()));
            return this;
        }

        /** If true, no look-up gives {@link Reason#TRAILING_SLASH}. */
        public Builder<T> strictTrailingSlash(boolean strict) {
            this.strictTrailingSlash = strict;
            return this;
        }

        public RouteTree<T> build() {
            return new RouteTree<>(routes, !strictTrailingSlash);
        }
    }
}
