package dev.beacon.web;

import dev.beacon.handler.SpringSyntax;
import dev.beacon.pattern.Segment.Kind;
import dev.beacon.web.PathShape.Part;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@link PathShape} of one of Spring's path patterns. */
final class SpringShapes {

    private SpringShapes() {}

    static PathShape of(String pattern) {
        List<Part> parts = SpringSyntax.segments(pattern).stream()
                .filter(segment -> !segment.isEmpty())
                .map(SpringShapes::part)
                .toList();
        return new PathShape(parts, !parts.isEmpty() && pattern.endsWith("/"));
    }

    private static Part part(String segment) {
        if (SpringSyntax.isWildcard(segment)) {
            return new Part(Kind.WILDCARD, "", List.of());
        }
        StringBuilder text = new StringBuilder();
        List<String> regexes = new ArrayList<>();
        for (SpringSyntax.Token token : SpringSyntax.tokens(segment)) {
            if (token instanceof SpringSyntax.Variable variable) {
                text.append("{}");
                regexes.add(variable.regex());
            } else if (token instanceof SpringSyntax.Letter letter) {
                text.append(letter.value());
            }
        }
        if (regexes.isEmpty()) {
            return new Part(Kind.LITERAL, segment, List.of());
        }
        return text.toString().equals("{}") ? Part.parameter(regexes.get(0)) : Part.mixed(text.toString(), regexes);
    }
}
