package dev.beacon.match;

import dev.beacon.pattern.Segment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nodes of wholly literal paths, by the whole path. Among the routes of one tree, nothing beats those. */
final class LiteralPaths {

    private final Map<String, Node> nodes = new HashMap<>();

    /** A bit for each length, modulo 64, that some path has: most other paths need not even be hashed. */
    private final long lengths;

    LiteralPaths(Node root, List<Candidate> candidates) {
        long lengths = 0;
        for (Candidate candidate : candidates) {
            List<Segment> segments = candidate.variant.segments();
            if (!candidate.variant.hasParameters() && segments.stream().allMatch(LiteralPaths::standsAsItIs)) {
                StringBuilder path = new StringBuilder();
                Node node = root;
                for (Segment segment : segments) {
                    path.append('/').append(segment.text());
                    node = node.literal(segment.text());
                }
                if (candidate.variant.trailingSlash()) {
                    node = node.literal("");
                }
                path.append(candidate.variant.trailingSlash() || segments.isEmpty() ? "/" : "");
                nodes.put(path.toString(), node);
                lengths |= 1L << path.length();
            }
        }
        this.lengths = lengths;
    }

    private static boolean standsAsItIs(Segment segment) {
        String text = segment.text();
        return segment.kind() == Segment.Kind.LITERAL
                && text.indexOf('%') < 0
                && text.indexOf(';') < 0
                && text.indexOf('/') < 0;
    }

    @Nullable
    Candidate find(String method, String rawPath) {
        Node node = (lengths & (1L << rawPath.length())) == 0 ? null : nodes.get(rawPath);
        return node == null ? null : node.pick(method);
    }
}
