package dev.beacon.web;

import dev.beacon.pattern.Segment.Kind;
import dev.beacon.web.PathShape.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;

/**
 * A tree of the annotated controllers' paths, which finds the few that may fit without trying them all. It knows only
 * literal segments, in any letter case, and so may find too many: Spring's own conditions have the last word.
 */
final class AnnotatedIndex {

    private final Map<String, AnnotatedIndex> literals = new HashMap<>();
    private @Nullable AnnotatedIndex parameter;
    private final List<AnnotatedPath> ending = new ArrayList<>();
    private final List<AnnotatedPath> wildcards = new ArrayList<>();

    void add(AnnotatedPath path) {
        AnnotatedIndex node = this;
        for (Part part : path.shape().parts()) {
            if (part.kind() == Kind.WILDCARD) {
                node.wildcards.add(path);
                return;
            }
            node = node.child(part);
        }
        node.ending.add(path);
    }

    private AnnotatedIndex child(Part part) {
        if (part.kind() == Kind.LITERAL) {
            return literals.computeIfAbsent(key(part.text()), text -> new AnnotatedIndex());
        }
        if (parameter == null) {
            parameter = new AnnotatedIndex();
        }
        return parameter;
    }

    /** The paths that may fit this request path. */
    List<AnnotatedPath> candidates(PathContainer path) {
        List<AnnotatedPath> found = new ArrayList<>();
        collect(path.elements(), 0, found);
        return found;
    }

    private void collect(List<PathContainer.Element> elements, int from, List<AnnotatedPath> found) {
        if (!wildcards.isEmpty()) {
            found.addAll(wildcards);
        }
        for (int i = from; i < elements.size(); i++) {
            if (elements.get(i) instanceof PathContainer.PathSegment segment) {
                AnnotatedIndex literal = literals.get(key(segment.valueToMatch()));
                if (literal != null) {
                    literal.collect(elements, i + 1, found);
                }
                if (parameter != null) {
                    parameter.collect(elements, i + 1, found);
                }
                return;
            }
        }
        found.addAll(ending);
        if (parameter != null) {
            // Spring's final * also fits the empty segment after a trailing slash.
            found.addAll(parameter.ending);
        }
    }

    /** Whether any request could fit both this shape and an annotated path. */
    boolean mayOverlap(PathShape shape) {
        return mayOverlap(shape.parts(), 0);
    }

    private boolean mayOverlap(List<Part> parts, int index) {
        if (!wildcards.isEmpty()) {
            return true;
        }
        if (index == parts.size()) {
            return !ending.isEmpty();
        }
        Part part = parts.get(index);
        if (part.kind() == Kind.WILDCARD || part.kind() == Kind.REGEX) {
            return !ending.isEmpty() || !literals.isEmpty() || parameter != null;
        }
        if (parameter != null && parameter.mayOverlap(parts, index + 1)) {
            return true;
        }
        if (part.kind() == Kind.LITERAL) {
            AnnotatedIndex literal = literals.get(key(part.text()));
            return literal != null && literal.mayOverlap(parts, index + 1);
        }
        return literals.values().stream().anyMatch(literal -> literal.mayOverlap(parts, index + 1));
    }

    private static String key(String literal) {
        return literal.toLowerCase(Locale.ROOT);
    }
}
