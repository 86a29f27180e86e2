package dev.beacon.path;

import dev.beacon.path.constraint.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/**
 * A path pattern in Spring's syntax, read into Beacon's model. Spring's own parser does not expose the pieces.
 *
 * @param text the same pattern in Beacon's syntax
 * @param form for comparing the pattern with other paths. Only Spring knows exactly which requests fit it.
 * @param rest the name of its <code>{*rest}</code>
 * @param unnamed the names that {@code text} gives to {@code *} and {@code ?}, which capture nothing in Spring
 */
public record SpringPath(
        String text, PathForm form, @Nullable String rest, List<String> unnamed) {

    /** Reads a {@link PathPattern} or an Ant pattern. It never fails, since Spring has accepted the pattern already. */
    public static SpringPath parse(String pattern) {
        return new Translation(pattern).translate();
    }

    /** A form as Spring would write it, so that metrics keep their {@code uri} tag when a controller becomes routes. */
    public static String write(PathForm form) {
        String text = form.template().replace("{*}", "**");
        int name = text.lastIndexOf('{') + 1;
        return form.endsInWildcard() && text.endsWith("}")
                ? text.substring(0, name) + "*" + text.substring(name)
                : text;
    }

    /** Null where Spring has no such pattern, as for a regex path or a wildcard in the middle. */
    public static @Nullable PathPattern toPathPattern(PathForm form) {
        if (!form.endsInWildcard() && form.elastic() < form.segments().size()) {
            return null;
        }
        try {
            return PathPatternParser.defaultInstance.parse(write(form));
        } catch (PatternParseException beyondSpring) {
            return null;
        }
    }

    private static final class Translation {

        private final StringBuilder text = new StringBuilder();
        private final List<Segment> segments = new ArrayList<>();
        private final List<Parameter> parameters = new ArrayList<>();
        private final List<String> unnamed = new ArrayList<>();
        private @Nullable String rest;

        private final String pattern;

        Translation(String pattern) {
            this.pattern = pattern;
        }

        SpringPath translate() {
            int start = pattern.startsWith("/") ? 1 : 0;
            for (int i = start; i < pattern.length(); i = tokenEnd(pattern, i)) {
                if (pattern.charAt(i) == '/') {
                    segment(pattern.substring(start, i), false);
                    start = i + 1;
                }
            }
            segment(pattern.substring(start), true);
            boolean trailingSlash = !segments.isEmpty() && pattern.endsWith("/");
            PathForm form = new PathForm(
                    segments,
                    trailingSlash,
                    new Signature(parameters),
                    IntStream.range(0, parameters.size()).toArray());
            return new SpringPath(text.toString(), form, rest, List.copyOf(unnamed));
        }

        private void segment(String written, boolean last) {
            if (written.equals("**") || (written.startsWith("{*") && written.endsWith("}"))) {
                wildcard(written.equals("**") ? null : written.substring(2, written.length() - 1), last);
                return;
            }
            if (written.isEmpty() && !last) {
                // Beacon's syntax has no empty segment. Spring's own pattern still decides which requests fit.
                return;
            }
            text.append('/');
            if (written.equals(".") || written.equals("..")) {
                // Beacon's syntax has no dot segment either, so a parameter stands in for it.
                text.append("{" + nextName() + ":[.]{" + written.length() + "}}");
                segments.add(Segment.of(List.of(written), List.of()));
                return;
            }
            if (written.isEmpty()) {
                return;
            }
            if (written.indexOf('{') < 0 && written.indexOf('*') < 0 && written.indexOf('?') < 0) {
                text.append(PathText.escape(written));
                segments.add(Segment.of(List.of(written), List.of()));
                return;
            }
            List<String> literals = new ArrayList<>();
            List<@Nullable Constraint> constraints = new ArrayList<>();
            StringBuilder literal = new StringBuilder();
            for (int i = 0; i < written.length(); i = tokenEnd(written, i)) {
                String token = written.substring(i, tokenEnd(written, i));
                if (token.length() > 1 || token.equals("*") || token.equals("?")) {
                    literals.add(literal.toString());
                    literal.setLength(0);
                    constraints.add(variable(token, token.equals(written)));
                } else {
                    literal.append(token);
                    text.append(PathText.escape(token));
                }
            }
            literals.add(literal.toString());
            segments.add(Segment.of(literals, constraints));
        }

        private void wildcard(@Nullable String name, boolean last) {
            rest = name != null ? name : rest;
            String given = name != null ? name : last ? "*" : nextName();
            if (last) {
                text.append(name != null ? "/{*" + name + "}" : "/**");
            } else {
                // In the middle of a path, Beacon's wildcard takes at least one segment, and Spring's may take none.
                text.append("(/{*").append(given).append("})");
            }
            segments.add(Segment.wildcard(null));
            parameters.add(new Parameter(given, null, false, null, false, false, true, Parameter.Place.PATH));
        }

        /** Adds a variable in braces, a {@code *} or a {@code ?}, and returns its constraint. */
        private @Nullable Constraint variable(String token, boolean fillsSegment) {
            String[] nameAndRegex = token.length() > 1
                    ? token.substring(1, token.length() - 1).split(":", 2)
                    : new String[] {nextName(), token.equals("?") ? "." : ".*"};
            String regex = nameAndRegex.length > 1 ? nameAndRegex[1] : ".*";
            Constraint constraint = Constraint.refusesNothing(regex) ? null : Constraint.ofJava(regex);
            text.append('{').append(nameAndRegex[0]);
            if (regex.equals(".*") && !fillsSegment) {
                // Inside a segment, Spring's variables may be empty.
                text.append(":.{0,}");
            } else if (!Constraint.refusesNothing(regex)) {
                // A bare word would be read as the name of a type.
                text.append(':').append(regex.matches("[\\w-]+") ? "(?:" + regex + ")" : regex);
            }
            text.append('}');
            parameters.add(new Parameter(
                    nameAndRegex[0], constraint, constraint != null, null, false, false, false, Parameter.Place.PATH));
            return constraint;
        }

        private String nextName() {
            String name = "_" + (unnamed.size() + 1);
            while (pattern.contains("{" + name)) {
                name = "_" + name;
            }
            unnamed.add(name);
            return name;
        }

        /**
         * Braces and their content are one token. An unclosed brace, which only Ant patterns allow, is literal text.
         */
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
}
