package dev.beacon.path.tree;

import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link PathNode} while its tree grows. Most lack children of one kind or another, so their maps are made on demand. */
final class Branch {

    /**
     * The key of a child that is not a literal. For a wildcard, {@code following} counts the segments after it, which
     * tells where it ends.
     */
    private record Edge(Segment segment, int following) {}

    private final @Nullable Segment segment;
    private final int following;
    private final int captures;

    private final List<Candidate> ending = new ArrayList<>(0);
    private Map<String, Branch> literals = Map.of();
    private @Nullable Branch plain;
    private Map<Edge, Branch> others = Map.of();

    /** A root. */
    Branch() {
        this(null, 0, 0);
    }

    private Branch(@Nullable Segment segment, int following, int captures) {
        this.segment = segment;
        this.following = following;
        this.captures = captures;
    }

    /** Puts the candidate at the end of its form's segments. */
    void add(Candidate candidate) {
        PathForm form = candidate.form;
        List<Segment> segments = form.segments();
        int last = segments.size() - (form.trailingSlash() ? 0 : 1);
        Branch branch = this;
        for (int depth = 0; depth < segments.size(); depth++) {
            branch = branch.child(segments.get(depth), last - depth);
        }
        (form.trailingSlash() ? branch.literal("") : branch).ending.add(candidate);
    }

    private Branch child(Segment next, int segmentsAfter) {
        if (next.type() == Segment.Type.LITERAL) {
            return literal(next.text());
        }
        if (next.type() == Segment.Type.PLAIN) {
            if (plain == null) {
                plain = new Branch(next, 0, captures + 1);
            }
            return plain;
        }
        if (others.isEmpty()) {
            others = new LinkedHashMap<>();
        }
        return others.computeIfAbsent(
                new Edge(next, next.isElastic() ? segmentsAfter : 0),
                edge -> new Branch(next, edge.following(), captures + next.captures()));
    }

    private Branch literal(String text) {
        Branch child = literals.get(text);
        if (child == null) {
            child = new Branch(null, 0, captures);
            literals = literals.isEmpty() ? new HashMap<>(4) : literals;
            literals.put(text, child);
        }
        return child;
    }

    /** Adds to {@code crowded} the candidates of each node at which two share a method. */
    PathNode freeze(List<Candidate[]> crowded) {
        Candidate[] candidates = ending.toArray(PathNode.NO_CANDIDATES);
        if (shareMethod(candidates)) {
            crowded.add(candidates);
        }
        return new PathNode(
                segment,
                following,
                captures,
                candidates,
                literals.isEmpty() ? null : new TextTable<>(literals, child -> child.freeze(crowded)),
                plain == null ? null : plain.freeze(crowded),
                others.isEmpty()
                        ? List.of()
                        : others.values().stream()
                                .map(child -> child.freeze(crowded))
                                .toList());
    }

    private static boolean shareMethod(Candidate[] candidates) {
        int seen = 0;
        for (Candidate candidate : candidates) {
            int methods = candidate.methods.overlapBits();
            if ((seen & methods) != 0) {
                return true;
            }
            seen |= methods;
        }
        return false;
    }
}
