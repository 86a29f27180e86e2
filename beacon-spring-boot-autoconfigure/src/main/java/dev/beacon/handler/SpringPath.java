package dev.beacon.handler;

import dev.beacon.pattern.PathText;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A path pattern of Spring's, in Beacon's syntax.
 *
 * @param text the pattern for Beacon
 * @param shape the same without its parameters' names, so equal for two that fit the same paths
 * @param rest the name of its {@code {*rest}}
 * @param unnamed the parameters that stand for {@code *} and {@code ?}, which capture nothing in Spring
 */
record SpringPath(String text, String shape, @Nullable String rest, List<String> unnamed) {

    private static final String ANY = ".{0,}";

    static SpringPath of(String pattern) {
        Translation translation = new Translation();
        List<String> segments = segments(pattern.startsWith("/") ? pattern.substring(1) : pattern);
        for (int i = 0; i < segments.size(); i++) {
            translation.segment(segments.get(i), i == segments.size() - 1);
        }
        return new SpringPath(
                translation.text.toString(),
                translation.shape.toString(),
                translation.rest,
                List.copyOf(translation.unnamed));
    }

    boolean hasWildcards() {
        return rest != null || !unnamed.isEmpty();
    }

    /** The variables as Spring gives them: none for {@code *} and {@code ?}, and the rest with its outer slashes. */
    Map<String, String> variables(HttpServletRequest request) {
        Map<String, String> variables =
                RouteRequests.texts(RouteRequests.match(request).getParams());
        unnamed.forEach(variables::remove);
        if (rest != null) {
            String segments = variables.getOrDefault(rest, "");
            boolean slashed = shape.endsWith("/**") && request.getRequestURI().endsWith("/");
            variables.put(rest, (segments.isEmpty() ? "" : "/" + segments) + (slashed ? "/" : ""));
        }
        return variables;
    }

    private static List<String> segments(String path) {
        List<String> segments = new ArrayList<>();
        int start = 0;
        int i = 0;
        while (i < path.length()) {
            if (path.charAt(i) == '/') {
                segments.add(path.substring(start, i));
                start = i + 1;
            }
            i = path.charAt(i) == '{' ? afterBraces(path, i) : i + 1;
        }
        segments.add(path.substring(start));
        return segments;
    }

    private static int afterBraces(String text, int open) {
        int depth = 0;
        int i = open;
        do {
            char c = text.charAt(i);
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            i += c == '\\' ? 2 : 1;
        } while (depth > 0 && i < text.length());
        return Math.min(i, text.length());
    }

    private static final class Translation {

        private final StringBuilder text = new StringBuilder();
        private final StringBuilder shape = new StringBuilder();
        private final List<String> unnamed = new ArrayList<>();
        private @Nullable String rest;

        void segment(String segment, boolean last) {
            if (segment.equals("**") || segment.startsWith("{*")) {
                wildcard(segment.equals("**") ? null : segment.substring(2, segment.length() - 1), last);
                return;
            }
            literal("/");
            int i = 0;
            while (i < segment.length()) {
                char c = segment.charAt(i);
                int end = c == '{' ? afterBraces(segment, i) : i + 1;
                boolean whole = i == 0 && end == segment.length();
                switch (c) {
                    case '{' -> {
                        String[] parts = segment.substring(i + 1, end - 1).split(":", 2);
                        parameter(parts[0], parts.length > 1 ? parts[1] : ".*", whole);
                    }
                    case '*' -> parameter(nextName(), ".*", whole);
                    case '?' -> parameter(nextName(), ".", whole);
                    default -> literal(PathText.escape(String.valueOf(c)));
                }
                i = end;
            }
        }

        private void wildcard(@Nullable String name, boolean last) {
            rest = name != null ? name : rest;
            if (last) {
                text.append(name != null ? "/{*" + name + "}" : "/**");
            } else {
                // In the middle, Beacon's wildcard takes at least one segment.
                text.append("(/{*").append(name != null ? name : nextName()).append("})");
            }
            shape.append("/**");
        }

        private void parameter(String name, String regex, boolean whole) {
            String constraint;
            if (regex.equals(".*") || regex.equals(".+")) {
                // Inside a segment, Spring's variables may be empty.
                constraint = whole || regex.equals(".+") ? "" : ":" + ANY;
            } else {
                // A bare word would be read as the name of a type.
                constraint = regex.matches("[\\w-]+") ? ":(?:" + regex + ")" : ":" + regex;
            }
            text.append('{').append(name).append(constraint).append('}');
            shape.append('{').append(constraint).append('}');
        }

        private void literal(String literal) {
            text.append(literal);
            shape.append(literal);
        }

        private String nextName() {
            String name = "_" + (unnamed.size() + 1);
            unnamed.add(name);
            return name;
        }
    }
}
