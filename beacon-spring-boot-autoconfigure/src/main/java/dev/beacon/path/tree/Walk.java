package dev.beacon.path.tree;

import dev.beacon.path.DecodedPath;
import dev.beacon.path.Segment;
import dev.beacon.path.constraint.StepBudget;
import org.jspecify.annotations.Nullable;

/**
 * The fast way to a winner, for a path that needs no decoding. It walks the tree over the request's own string, keeps
 * the best hit so far, and skips each branch that cannot beat it. Values are cut out on the way back up, so nothing
 * is allocated but the hit and its values. The recursion is as deep as the tree, whatever the request.
 *
 * <p>Each step takes the best result so far and returns the new one: a {@link Hit}, {@link #NEAR} or null.
 */
final class Walk {

    /** No winner, but a route may have come close, so a {@link Survey} must say what kind of miss this is. */
    static final Object NEAR = new Object();

    private Walk() {}

    static Object near(@Nullable Object best) {
        return best == null ? NEAR : best;
    }

    /** Searches below a node for the path that goes on at {@code at}, which is a slash or the path's end. */
    static @Nullable Object from(
            PathNode node, String path, int at, String method, @Nullable Object earlier, StepBudget budget) {
        int length = path.length();
        // A node with only literal children needs no backtracking, so loop instead of recursing.
        while (node.onlyLiterals && at + 1 < length) {
            int to = at + 1;
            int hash = 0;
            for (char c; to < length && (c = path.charAt(to)) != '/'; to++) {
                hash = 31 * hash + c;
            }
            PathNode literal = node.literals == null ? null : node.literals.get(path, at + 1, to, hash);
            if (literal == null) {
                return earlier;
            }
            node = literal;
            at = to;
        }
        if (!canWin(node, earlier)) {
            return earlier;
        }
        Object best = at == length ? end(node, method, earlier) : step(node, path, at + 1, method, earlier, budget);
        for (PathNode child : node.elastic) {
            if (canWin(child, best)) {
                best = child.segment().type() == Segment.Type.REGEX
                        ? regex(node, child, path, at, method, best, budget)
                        : wildcard(node, child, path, at, method, best, budget);
            }
        }
        return best;
    }

    private static boolean canWin(PathNode node, @Nullable Object best) {
        return !(best instanceof Hit<?> hit) || node.bestTier <= hit.candidate.tier;
    }

    private static @Nullable Object end(PathNode node, String method, @Nullable Object best) {
        Candidate candidate = node.pick(method);
        if (candidate == null) {
            return node.candidates.length > 0 || node.slash() != null ? near(best) : best;
        }
        return best instanceof Hit<?> hit && !candidate.beats(hit.candidate, method) ? best : candidate.newHit();
    }

    /** Tries the children that take the one segment that starts at {@code from}. */
    private static @Nullable Object step(
            PathNode node, String path, int from, String method, @Nullable Object earlier, StepBudget budget) {
        int to = DecodedPath.segmentEnd(path, from);
        PathNode literal = node.literals == null ? null : node.literals.get(path, from, to);
        Object best = literal == null ? earlier : from(literal, path, to, method, earlier, budget);
        if (!DecodedPath.isSegment(path, from, to)) {
            return near(best);
        }
        if (node.patterned != null) {
            for (PathNode child : node.patterned.candidates(path, from, to)) {
                if (!canWin(child, best)) {
                    continue;
                }
                if (child.segment().matches(path, from, to, budget)) {
                    Object found = from(child, path, to, method, best, budget);
                    best = capture(node, child, path, from, to, best, found, budget);
                } else if (child.segment().isConstrained()) {
                    best = near(best);
                }
            }
        }
        if (node.plain == null) {
            return best;
        }
        Object found = from(node.plain, path, to, method, best, budget);
        if (found != best && found instanceof Hit<?> hit && hit.candidate.capturesInOrder) {
            hit.values[node.captures] = path.substring(from, to);
            return hit;
        }
        return capture(node, node.plain, path, from, to, best, found, budget);
    }

    private static @Nullable Object wildcard(
            PathNode node,
            PathNode child,
            String path,
            int at,
            String method,
            @Nullable Object best,
            StepBudget budget) {
        int end = path.length();
        for (int i = 0; i < child.following && end > at; i++) {
            end = path.lastIndexOf('/', end - 1);
        }
        if (child.following > 0 && end <= at) {
            return near(best);
        }
        int to = child.following == 0 && end > at && path.charAt(end - 1) == '/' ? end - 1 : end;
        if (!eachMatches(child.segment(), path, at, to, budget)) {
            return near(best);
        }
        Object found = from(child, path, end, method, best, budget);
        // With the trailing slash added or removed, other segments would follow the wildcard, and might fit.
        found = child.following > 0 ? near(found) : found;
        return capture(node, child, path, at, to, best, found, budget);
    }

    private static @Nullable Object regex(
            PathNode node,
            PathNode child,
            String path,
            int at,
            String method,
            @Nullable Object best,
            StepBudget budget) {
        if (!isWellFormed(path, at) || !child.segment().matches(path, at, path.length(), budget)) {
            return near(best);
        }
        return capture(node, child, path, at, path.length(), best, end(child, method, best), budget);
    }

    /**
     * If the search below {@code child} found a better hit than {@code before}, stores the values of the child's
     * segment in that hit.
     */
    private static @Nullable Object capture(
            PathNode node,
            PathNode child,
            String path,
            int from,
            int to,
            @Nullable Object before,
            @Nullable Object found,
            StepBudget budget) {
        if (found != before && found instanceof Hit<?> hit) {
            hit.candidate.form.store(child.segment(), node.captures, path, from, to, hit.values, budget);
        }
        return found;
    }

    private static boolean eachMatches(Segment segment, String path, int at, int end, StepBudget budget) {
        for (int slash = at; slash < end; ) {
            int to = DecodedPath.segmentEnd(path, slash + 1);
            if (!DecodedPath.isSegment(path, slash + 1, to) || !segment.matches(path, slash + 1, to, budget)) {
                return false;
            }
            slash = to;
        }
        return true;
    }

    /** Whether the path from the slash at {@code at} on has no dot segment, and no empty one before its end. */
    static boolean isWellFormed(String path, int at) {
        for (int from = at + 1; from < path.length(); ) {
            int to = DecodedPath.segmentEnd(path, from);
            if (!DecodedPath.isSegment(path, from, to)) {
                return false;
            }
            from = to + 1;
        }
        return true;
    }
}
