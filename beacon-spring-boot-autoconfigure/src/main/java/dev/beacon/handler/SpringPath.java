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
        List<String> segments = SpringSyntax.segments(pattern);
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
                RouteValues.texts(RouteValues.match(request).getParams());
        unnamed.forEach(variables::remove);
        if (rest != null) {
            String segments = variables.getOrDefault(rest, "");
            boolean slashed = shape.endsWith("/**") && request.getRequestURI().endsWith("/");
            variables.put(rest, (segments.isEmpty() ? "" : "/" + segments) + (slashed ? "/" : ""));
        }
        return variables;
    }

    private static final class Translation {

        private final StringBuilder text = new StringBuilder();
        private final StringBuilder shape = new StringBuilder();
        private final List<String> unnamed = new ArrayList<>();
        private @Nullable String rest;

        void segment(String segment, boolean last) {
            if (SpringSyntax.isWildcard(segment)) {
                wildcard(segment.equals("**") ? null : segment.substring(2, segment.length() - 1), last);
                return;
            }
            literal("/");
            List<SpringSyntax.Token> tokens = SpringSyntax.tokens(segment);
            for (SpringSyntax.Token token : tokens) {
                if (token instanceof SpringSyntax.Variable variable) {
                    String name = variable.name();
                    parameter(name != null ? name : nextName(), variable.regex(), tokens.size() == 1);
                } else if (token instanceof SpringSyntax.Letter letter) {
                    literal(PathText.escape(String.valueOf(letter.value())));
                }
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
