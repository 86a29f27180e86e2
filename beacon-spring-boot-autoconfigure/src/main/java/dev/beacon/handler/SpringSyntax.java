package dev.beacon.handler;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes Spring's path patterns apart. Spring's own parser keeps the pieces to itself. */
public final class SpringSyntax {

    /** A piece of a segment. */
    public sealed interface Token {}

    /** One literal character. */
    public record Letter(char value) implements Token {}

    /** A variable in braces or, without a name, a {@code *} or a {@code ?}. */
    public record Variable(@Nullable String name, String regex) implements Token {}

    private SpringSyntax() {}

    /** What stands between the slashes, after a leading one. A trailing slash gives an empty segment. */
    public static List<String> segments(String pattern) {
        List<String> segments = new ArrayList<>();
        int start = pattern.startsWith("/") ? 1 : 0;
        for (int i = start; i < pattern.length(); i = tokenEnd(pattern, i)) {
            if (pattern.charAt(i) == '/') {
                segments.add(pattern.substring(start, i));
                start = i + 1;
            }
        }
        segments.add(pattern.substring(start));
        return segments;
    }

    /** Whether the segment stands for any number of a request's. */
    public static boolean isWildcard(String segment) {
        return segment.equals("**") || segment.startsWith("{*");
    }

    /** The pieces of a segment that is no wildcard. */
    public static List<Token> tokens(String segment) {
        List<Token> tokens = new ArrayList<>();
        for (int i = 0; i < segment.length(); i = tokenEnd(segment, i)) {
            tokens.add(token(segment.substring(i, tokenEnd(segment, i))));
        }
        return tokens;
    }

    private static Token token(String text) {
        if (text.startsWith("{") && text.endsWith("}")) {
            String[] parts = text.substring(1, text.length() - 1).split(":", 2);
            return new Variable(parts[0], parts.length > 1 ? parts[1] : ".*");
        }
        return switch (text) {
            case "*" -> new Variable(null, ".*");
            case "?" -> new Variable(null, ".");
            default -> new Letter(text.charAt(0));
        };
    }

    /** Braces and all within them are one token. Only Ant patterns may leave one open, and it is then a letter. */
    private static int tokenEnd(String text, int start) {
        if (text.charAt(start) == '{') {
            int depth = 0;
            for (int i = start; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
                depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
                if (depth == 0) {
                    return i + 1;
                }
            }
        }
        return start + 1;
    }
}
