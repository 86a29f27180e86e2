package dev.beacon.web;

import dev.beacon.pattern.Segment;
import dev.beacon.pattern.Segment.Kind;
import dev.beacon.pattern.Variant;
import java.util.ArrayList;
import java.util.List;

/** A path without its parameters' names: the form in which a Beacon path and a Spring pattern can be compared. */
record PathShape(List<Part> parts, boolean trailingSlash) {

    /**
     * One segment.
     *
     * @param text a literal's text, a constraint's regex, or a mixed segment with {@code {}} for each parameter
     */
    record Part(Kind kind, String text) {

        Part {
            text = kind == Kind.CONSTRAINED ? text.replace("\\d", "[0-9]") : text;
        }
    }

    static PathShape of(Variant variant) {
        List<Part> parts = new ArrayList<>();
        for (Segment segment : variant.segments()) {
            // A template has a slash before each segment, and none inside a mixed one.
            String text = segment.kind() == Kind.MIXED
                    ? skeleton(variant.template().split("/", -1)[parts.size() + 1])
                    : segment.text();
            parts.add(new Part(segment.kind(), text));
        }
        return new PathShape(parts, variant.trailingSlash());
    }

    static PathShape ofSpringPattern(String pattern) {
        List<Part> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i <= pattern.length(); i++) {
            char c = i < pattern.length() ? pattern.charAt(i) : '/';
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (c == '/' && (depth == 0 || i == pattern.length())) {
                if (i > start) {
                    parts.add(springPart(pattern.substring(start, i)));
                }
                start = i + 1;
            }
        }
        return new PathShape(List.copyOf(parts), !parts.isEmpty() && pattern.endsWith("/"));
    }

    private static Part springPart(String segment) {
        if (segment.equals("**") || segment.startsWith("{*")) {
            return new Part(Kind.WILDCARD, "");
        }
        String skeleton = skeleton(segment).replace("*", "{}").replace("?", "{}");
        if (skeleton.equals("{}") && !segment.equals("?")) {
            int colon = segment.indexOf(':');
            return colon < 0
                    ? new Part(Kind.PLAIN, "")
                    : new Part(Kind.CONSTRAINED, segment.substring(colon + 1, segment.length() - 1));
        }
        return new Part(skeleton.contains("{}") ? Kind.MIXED : Kind.LITERAL, skeleton);
    }

    /** The text with each pair of braces emptied. */
    private static String skeleton(String segment) {
        StringBuilder skeleton = new StringBuilder();
        int depth = 0;
        for (int i = 0; i < segment.length(); i++) {
            char c = segment.charAt(i);
            depth -= c == '}' ? 1 : 0;
            if (depth == 0) {
                skeleton.append(c);
            }
            depth += c == '{' ? 1 : 0;
        }
        return skeleton.toString();
    }

    /** Of two paths that fit one request: negative where this is the more specific, and 0 for a tie. */
    int compareSpecificity(PathShape other) {
        boolean pastWildcard = false;
        for (int i = 0; i < Math.max(parts.size(), other.parts.size()); i++) {
            int difference = rank(i, pastWildcard) - other.rank(i, pastWildcard);
            if (difference != 0) {
                return difference;
            }
            pastWildcard |= i < parts.size() && parts.get(i).kind() == Kind.WILDCARD;
        }
        return other.mixedLiterals() - mixedLiterals();
    }

    private int rank(int index, boolean pastWildcard) {
        if (index >= parts.size()) {
            return pastWildcard ? 6 : 0;
        }
        return switch (parts.get(index).kind()) {
            case LITERAL -> 0;
            case MIXED -> 1;
            case CONSTRAINED -> 2;
            case PLAIN -> 3;
            case REGEX -> 4;
            case WILDCARD -> 5;
        };
    }

    private int mixedLiterals() {
        return parts.stream()
                .filter(part -> part.kind() == Kind.MIXED)
                .mapToInt(part -> part.text().replace("{}", "").length())
                .sum();
    }
}
