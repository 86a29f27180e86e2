package dev.beacon.path.tree;

import dev.beacon.path.Segment;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node of the tree of path segments. A trailing slash counts as an empty literal segment. */
final class PathNode {

    static final Candidate[] NO_CANDIDATES = {};
    private static final PathNode[] NO_NODES = {};
    private static final Comparator<PathNode> BEST_FIRST = Comparator.comparingInt(node -> node.bestTier);

    /** The lowest tier here and below, so that a search can skip a branch that cannot win. */
    final int bestTier;

    /** How many values the segments down to and including this one give. */
    final int captures;

    /** For a wildcard, the number of segments after it. */
    final int following;

    /** The forms that end here, in the order of declaration. They all have one tier. */
    final Candidate[] candidates;

    final @Nullable TextTable<PathNode> literals;

    /** The child for a parameter that takes any segment. */
    final @Nullable PathNode plain;

    /** The children for a constrained parameter or a mixed segment. */
    final @Nullable Siblings<PathNode> patterned;

    /** The children that take any number of segments: regexes and wildcards. */
    final PathNode[] elastic;

    final boolean onlyLiterals;

    private final @Nullable Segment segment;

    /** {@code others} are the children that are neither literal nor plain. */
    PathNode(
            @Nullable Segment segment,
            int following,
            int captures,
            Candidate[] candidates,
            @Nullable TextTable<PathNode> literals,
            @Nullable PathNode plain,
            List<PathNode> others) {
        this.segment = segment;
        this.following = following;
        this.captures = captures;
        this.candidates = candidates;
        this.literals = literals;
        this.plain = plain;
        List<PathNode> single = bestFirst(others, false);
        this.patterned = single.isEmpty() ? null : new Siblings<>(single, PathNode::segment, PathNode[]::new);
        this.elastic = bestFirst(others, true).toArray(NO_NODES);
        this.onlyLiterals = plain == null && others.isEmpty();

        int best = candidates.length == 0 ? Integer.MAX_VALUE : candidates[0].tier;
        best = plain == null ? best : Math.min(best, plain.bestTier);
        best = literals == null ? best : Math.min(best, literals.min(child -> child.bestTier));
        for (int i = 0; i < others.size(); i++) {
            best = Math.min(best, others.get(i).bestTier);
        }
        this.bestTier = best;
    }

    private static List<PathNode> bestFirst(List<PathNode> children, boolean elastic) {
        return children.isEmpty()
                ? children
                : children.stream()
                        .filter(child -> child.segment().isElastic() == elastic)
                        .sorted(BEST_FIRST)
                        .toList();
    }

    /** The segment that leads here, unless this is the root or a literal. */
    Segment segment() {
        return Objects.requireNonNull(segment);
    }

    /** The child for a trailing slash. */
    @Nullable
    PathNode slash() {
        return literals == null ? null : literals.get("", 0, 0);
    }

    /** The best of the forms that end here for a method. */
    @Nullable
    Candidate pick(String method) {
        int bit = MethodSet.bit(method);
        boolean head = bit == MethodSet.HEAD_BIT;
        Candidate first = null;
        for (Candidate candidate : candidates) {
            if (candidate.methods.accepts(method, bit)) {
                if (!head || candidate.methods.isPreferredFor(method)) {
                    return candidate;
                }
                first = first == null ? candidate : first;
            }
        }
        return first;
    }
}
