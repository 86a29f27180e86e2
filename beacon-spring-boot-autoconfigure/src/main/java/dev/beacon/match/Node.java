package dev.beacon.match;

import dev.beacon.pattern.Segment;
import dev.beacon.pattern.Variant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node of the tree of path segments. A trailing slash counts as an empty literal segment. */
final class Node {

    private static final Candidate[] NO_CANDIDATES = {};
    private static final Node[] NO_NODES = {};
    private static final Comparator<Node> BEST_FIRST = Comparator.comparingInt(node -> node.bestTier);

    /** What leads to a child that is no literal. A wildcard's end is known from how many segments follow it. */
    private static final class Edge {

        final Segment segment;
        final int following;

        Edge(Segment segment, int following) {
            this.segment = segment;
            this.following = following;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Edge edge && following == edge.following && segment.equals(edge.segment);
        }

        @Override
        public int hashCode() {
            return segment.hashCode() + following;
        }
    }

    /** The lowest tier here and below, so that a search can skip a branch that cannot win. */
    final int bestTier;

    /** How many values the segments down to and including this one give. */
    final int captures;

    /** For a wildcard, the number of segments after it. */
    final int following;

    /** The variants that end here, in the order of declaration. They all have one tier. */
    final Candidate[] candidates;

    final @Nullable TextTable<Node> literals;

    /** The only child that holds a parameter, if that is a plain one: by far the commonest case. */
    final @Nullable Node plain;

    /** Otherwise, the children that take one segment and hold parameters. */
    final @Nullable Siblings<Node> patterned;

    /** The children that take any number of segments: regexes and wildcards. */
    final Node[] elastic;

    final boolean onlyLiterals;

    private final @Nullable Segment segment;

    /** Adds to {@code suspects} the routes that end where another with one of their methods does. */
    Node(List<Candidate> all, Collection<Route> suspects) {
        this(all, null, 0, 0, suspects);
    }

    private Node(List<Candidate> all, @Nullable Edge edge, int depth, int capturesBefore, Collection<Route> suspects) {
        this.segment = edge == null ? null : edge.segment;
        this.following = edge == null ? 0 : edge.following;
        this.captures = capturesBefore + (segment == null ? 0 : segment.captures());
        int bestTier = Integer.MAX_VALUE;
        List<Candidate> ending = new ArrayList<>();
        Map<String, List<Candidate>> byLiteral = new HashMap<>();
        Map<Edge, List<Candidate>> byEdge = new LinkedHashMap<>();
        for (Candidate candidate : all) {
            bestTier = Math.min(bestTier, candidate.tier);
            groupOf(candidate.variant, depth, ending, byLiteral, byEdge).add(candidate);
        }
        this.bestTier = bestTier;
        this.candidates = ending.toArray(NO_CANDIDATES);
        if (shareMethod(candidates)) {
            ending.forEach(candidate -> suspects.add(candidate.route));
        }

        this.literals = byLiteral.isEmpty() ? null : literalChildren(byLiteral, depth + 1, captures, suspects);
        List<Node> single = children(byEdge, false, depth + 1, captures, suspects);
        boolean onlyPlain = single.size() == 1 && single.get(0).segment().kind() == Segment.Kind.PLAIN;
        this.plain = onlyPlain ? single.get(0) : null;
        this.patterned = onlyPlain || single.isEmpty() ? null : new Siblings<>(single, Node::segment, Node[]::new);
        this.elastic = children(byEdge, true, depth + 1, captures, suspects).toArray(NO_NODES);
        this.onlyLiterals = byEdge.isEmpty();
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

    private static TextTable<Node> literalChildren(
            Map<String, List<Candidate>> groups, int depth, int captures, Collection<Route> suspects) {
        Map<String, Node> children = new HashMap<>();
        groups.forEach((text, group) -> children.put(text, new Node(group, null, depth, captures, suspects)));
        return new TextTable<>(children);
    }

    private static List<Node> children(
            Map<Edge, List<Candidate>> groups, boolean elastic, int depth, int captures, Collection<Route> suspects) {
        if (groups.isEmpty()) {
            return List.of();
        }
        List<Node> children = new ArrayList<>();
        for (Map.Entry<Edge, List<Candidate>> group : groups.entrySet()) {
            if (isElastic(group.getKey().segment) == elastic) {
                children.add(new Node(group.getValue(), group.getKey(), depth, captures, suspects));
            }
        }
        children.sort(BEST_FIRST);
        return children;
    }

    private static List<Candidate> groupOf(
            Variant variant,
            int depth,
            List<Candidate> ending,
            Map<String, List<Candidate>> byLiteral,
            Map<Edge, List<Candidate>> byEdge) {
        List<Segment> segments = variant.segments();
        int length = segments.size() + (variant.trailingSlash() ? 1 : 0);
        if (depth == length) {
            return ending;
        }
        Segment next = depth < segments.size() ? segments.get(depth) : null;
        if (next == null || next.kind() == Segment.Kind.LITERAL) {
            return byLiteral.computeIfAbsent(next == null ? "" : next.text(), text -> new ArrayList<>());
        }
        Edge edge = new Edge(next, isElastic(next) ? length - depth - 1 : 0);
        return byEdge.computeIfAbsent(edge, absent -> new ArrayList<>());
    }

    private static boolean isElastic(Segment segment) {
        return segment.kind() == Segment.Kind.WILDCARD || segment.kind() == Segment.Kind.REGEX;
    }

    /** The segment that leads here, unless this is the root or a literal. */
    Segment segment() {
        return Objects.requireNonNull(segment);
    }

    /** The child for a literal that some variant is known to have here. */
    Node literal(String text) {
        return Objects.requireNonNull(Objects.requireNonNull(literals).get(text, 0, text.length()));
    }

    /** The child for a trailing slash. */
    @Nullable
    Node slash() {
        return literals == null ? null : literals.get("", 0, 0);
    }

    /** The best of the variants that end here for a method. */
    @Nullable
    Candidate pick(String method) {
        int bit = Methods.bit(method);
        boolean head = bit == Methods.HEAD_BIT;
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
