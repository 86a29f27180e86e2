package dev.beacon.web;

import dev.beacon.pattern.Segment;
import dev.beacon.pattern.Variant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.PathContainer.PathSegment;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/**
 * A variant of a route's path as Spring would write it, so that metrics keep their {@code uri} tag when a controller
 * moves into Beacon.
 *
 * @param parsed {@code null} where Spring has no such pattern
 */
record SpringPattern(Variant variant, String text, @Nullable PathPattern parsed) {

    static SpringPattern of(Variant variant) {
        String text = variant.template();
        if (variant.endsInWildcard() && text.endsWith("}")) {
            int name = text.lastIndexOf('{') + 1;
            text = text.substring(0, name) + "*" + text.substring(name);
        }
        boolean expressible = variant.endsInWildcard()
                || variant.elastic() == variant.segments().size();
        return new SpringPattern(variant, text, expressible ? parse(text) : null);
    }

    private static @Nullable PathPattern parse(String text) {
        try {
            return PathPatternParser.defaultInstance.parse(text);
        } catch (PatternParseException beyondSpring) {
            return null;
        }
    }

    /** The {@code ;name=value} pairs of each parameter's segments. In a mixed segment, they are its last parameter's. */
    Map<String, MultiValueMap<String, String>> matrixVariables(PathContainer path) {
        List<PathSegment> given = path.elements().stream()
                .filter(PathSegment.class::isInstance)
                .map(PathSegment.class::cast)
                .toList();
        List<Segment> segments = variant.segments();
        List<String> names = variant.parameterNames();
        int elastic = variant.elastic();
        int surplus = elastic < segments.size() ? given.size() - segments.size() : 0;
        Map<String, MultiValueMap<String, String>> variables = new LinkedHashMap<>();
        int captured = 0;
        for (int i = 0; i < segments.size(); i++) {
            captured += segments.get(i).captures();
            if (segments.get(i).captures() == 0 || captured > names.size()) {
                continue;
            }
            int to = Math.min(given.size(), i >= elastic ? i + surplus + 1 : i + 1);
            for (int j = Math.max(0, i > elastic ? i + surplus : i); j < to; j++) {
                if (!given.get(j).parameters().isEmpty()) {
                    variables
                            .computeIfAbsent(names.get(captured - 1), name -> new LinkedMultiValueMap<>())
                            .addAll(given.get(j).parameters());
                }
            }
        }
        return variables;
    }
}
