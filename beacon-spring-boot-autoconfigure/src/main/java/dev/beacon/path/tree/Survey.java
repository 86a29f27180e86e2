package dev.beacon.path.tree;

import dev.beacon.path.DecodedPath;
import dev.beacon.path.Mismatch;
import dev.beacon.path.constraint.StepBudget;
import dev.beacon.path.tree.HostNode.DomainSite;
import dev.beacon.path.tree.Miss.Cause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The thorough way to answer one request, for the cases that {@link Walk} does not handle: encoded paths, near misses,
 * and every route that fits. The tree narrows the table to the forms whose literals fit, and each of these forms is
 * then tried on the request.
 */
final class Survey<T> {

    private final PathNode anyHost;
    private final DomainSite[] sites;
    private final String method;
    private final @Nullable String host;
    private final int port;
    private final StepBudget budget;

    /** Whether {@link #winner} has met a route that fits but for a constraint. */
    private boolean refused;

    Survey(PathNode anyHost, DomainSite[] sites, String method, @Nullable String host, int port, StepBudget budget) {
        this.anyHost = anyHost;
        this.sites = sites;
        this.method = method;
        this.host = host;
        this.port = port;
        this.budget = budget;
    }

    /** The answer for {@code path}, which is {@code rawPath} decoded. */
    Lookup<T> resolve(DecodedPath path, String rawPath, boolean redirects) {
        List<Candidate> candidates = candidates(path);
        Hit<T> winner = winner(candidates, path);
        boolean refusedAsSpelt = refused;
        DecodedPath other = redirects ? path.otherSpelling() : null;
        if (winner != null) {
            if (other != null && path.trailingSlash() && winner.form().endsInWildcard()) {
                Hit<T> rival = winner(candidates(other), other);
                if (rival != null && rival.candidate.tier < winner.candidate.tier) {
                    return redirect(path, rawPath);
                }
            }
            return winner;
        }
        SortedSet<String> allowed = allowedMethods(candidates, path);
        if (!allowed.isEmpty()) {
            return new Miss<>(Cause.METHOD, Collections.unmodifiableSortedSet(allowed), null);
        }
        if (other != null && winner(candidates(other), other) != null) {
            return redirect(path, rawPath);
        }
        return Miss.of(refusedAsSpelt ? Cause.CONSTRAINT : Cause.NOT_FOUND);
    }

    /** The best form of each route that fits, best first. */
    List<Hit<T>> all(DecodedPath path) {
        List<Hit<T>> hits = new ArrayList<>();
        Set<Integer> routes = new HashSet<>();
        for (Candidate candidate : candidates(path)) {
            Hit<T> hit = candidate.methods.accepts(method) ? hit(candidate, path) : null;
            if (hit != null && routes.add(candidate.route.order())) {
                hits.add(hit);
            }
        }
        return hits;
    }

    private @Nullable Hit<T> winner(List<Candidate> candidates, DecodedPath path) {
        for (Candidate candidate : candidates) {
            Hit<T> hit = candidate.methods.accepts(method) ? hit(candidate, path) : null;
            if (hit != null) {
                return hit;
            }
        }
        return null;
    }

    private SortedSet<String> allowedMethods(List<Candidate> candidates, DecodedPath path) {
        SortedSet<String> allowed = new TreeSet<>();
        for (Candidate candidate : candidates) {
            if (!candidate.methods.accepts(method) && read(candidate, path, candidate.signature.newValues()) == null) {
                allowed.addAll(candidate.methods.names());
                allowed.add(MethodSet.OPTIONS);
            }
        }
        if (allowed.contains(MethodSet.GET)) {
            allowed.add(MethodSet.HEAD);
        }
        return allowed;
    }

    private Miss<T> redirect(DecodedPath path, String rawPath) {
        String target = path.trailingSlash() ? rawPath.substring(0, rawPath.lastIndexOf('/')) : rawPath + "/";
        return new Miss<>(Cause.TRAILING_SLASH, Collections.emptySortedSet(), target);
    }

    private @Nullable Hit<T> hit(Candidate candidate, DecodedPath path) {
        @Nullable Object[] values = candidate.signature.newValues();
        Mismatch mismatch = read(candidate, path, values);
        if (mismatch != null) {
            refused |= mismatch instanceof Mismatch.FailedConstraint;
            return null;
        }
        candidate.signature.replaceInvalid(values, budget);
        return new Hit<>(candidate, values);
    }

    private @Nullable Mismatch read(Candidate candidate, DecodedPath path, @Nullable Object[] values) {
        Mismatch ofHost = candidate.readHost(host, port, values, budget);
        if (ofHost instanceof Mismatch.Unrelated) {
            return ofHost;
        }
        Mismatch ofPath = candidate.form.read(path, values, budget);
        return ofPath != null ? ofPath : ofHost;
    }

    /** The forms whose literals and length fit, best first. */
    private List<Candidate> candidates(DecodedPath path) {
        List<Candidate> found = new ArrayList<>();
        for (DomainSite site : sites) {
            collect(site.root(), path, 0, found);
        }
        collect(anyHost, path, 0, found);
        found.sort(Candidate.precedence(method));
        return found;
    }

    private static void collect(PathNode node, DecodedPath path, int index, List<Candidate> found) {
        int count = path.segments().size();
        int length = count + (path.trailingSlash() ? 1 : 0);
        if (index == length) {
            Collections.addAll(found, node.candidates);
        } else {
            String text = index < count ? path.segments().get(index) : "";
            PathNode literal = node.literals == null ? null : node.literals.get(text, 0, text.length());
            if (literal != null) {
                collect(literal, path, index + 1, found);
            }
            if (index < count && node.plain != null) {
                collect(node.plain, path, index + 1, found);
            }
            if (index < count && node.patterned != null) {
                for (PathNode child : node.patterned.candidates(text, 0, text.length())) {
                    collect(child, path, index + 1, found);
                }
            }
        }
        for (PathNode child : node.elastic) {
            if (child.following == 0 || length - child.following > index) {
                collect(child, path, length - child.following, found);
            }
        }
    }
}
