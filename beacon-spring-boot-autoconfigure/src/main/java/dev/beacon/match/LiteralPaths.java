package dev.beacon.match;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The nodes of wholly literal paths, by the whole path. Among the routes of one tree, nothing beats those. */
final class LiteralPaths {

    private final Map<String, Node> nodes = new HashMap<>();

    /** A bit for each length, modulo 64, that some path has: most other paths need not even be hashed. */
    private long lengths;

    LiteralPaths(Node root) {
        add("/", root);
        addBelow("", root);
    }

    private void addBelow(String path, Node node) {
        if (node.literals != null) {
            node.literals.forEach((text, child) -> {
                if (standsAsItIs(text)) {
                    String longer = path + "/" + text;
                    add(longer, child);
                    addBelow(longer, child);
                }
            });
        }
    }

    private void add(String path, Node node) {
        if (node.candidates.length > 0) {
            nodes.put(path, node);
            lengths |= 1L << path.length();
        }
    }

    private static boolean standsAsItIs(String text) {
        return text.indexOf('%') < 0 && text.indexOf(';') < 0 && text.indexOf('/') < 0;
    }

    @Nullable
    Candidate find(String method, String rawPath) {
        Node node = (lengths & (1L << rawPath.length())) == 0 ? null : nodes.get(rawPath);
        return node == null ? null : node.pick(method);
    }
}
