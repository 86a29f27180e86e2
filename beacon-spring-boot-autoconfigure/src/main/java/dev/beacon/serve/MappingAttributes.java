package dev.beacon.serve;

import dev.beacon.RouteMatch;
import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.PathContainer.PathSegment;
import org.springframework.http.server.observation.ServerRequestObservationContext;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.UrlPathHelper;

/** Leaves on the request what Spring's own mappings leave there. */
final class MappingAttributes {

    /** Spelled out, because older versions of Spring lack the constant. */
    private static final String BEST_MATCHING_PATH_PATTERN =
            HandlerMapping.class.getName() + ".bestMatchingPathPattern";

    private MappingAttributes() {}

    static void expose(HttpServletRequest request, PathContainer path, Match match, BeaconHandlerMethod handler) {
        String lookupPath = path.value();
        boolean hasMatrix = lookupPath.indexOf(';') >= 0;
        request.setAttribute(RouteMatch.ATTRIBUTE, match);
        request.setAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE, handler.plain);
        request.setAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE, handler.patternText);
        request.setAttribute(BEST_MATCHING_PATH_PATTERN, handler.parsedPattern);
        request.setAttribute(
                HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
                handler.moved == null
                        ? match.uriVariables()
                        : handler.moved.uriVariables(match.uriVariables(), lookupPath));
        Map<String, ?> matrix = hasMatrix ? matrixVariables(match.targetForm(), path) : Map.of();
        request.setAttribute(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE, matrix);
        String bare = hasMatrix ? UrlPathHelper.defaultInstance.removeSemicolonContent(lookupPath) : lookupPath;
        request.setAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, bare);
        if (request.getAttribute(ServerHttpObservationFilter.CURRENT_OBSERVATION_CONTEXT_ATTRIBUTE)
                instanceof ServerRequestObservationContext observation) {
            observation.setPathPattern(handler.patternText);
        }
    }

    /**
     * The {@code ;name=value} pairs of each parameter's segments. In a segment such as {@code :name.:ext}, the last
     * parameter gets them.
     */
    private static Map<String, MultiValueMap<String, String>> matrixVariables(PathForm form, PathContainer path) {
        List<PathSegment> given = path.elements().stream()
                .filter(PathSegment.class::isInstance)
                .map(PathSegment.class::cast)
                .toList();
        List<Segment> segments = form.segments();
        List<String> names = form.parameterNames();
        int elastic = form.elastic();
        int surplus = elastic < segments.size() ? given.size() - segments.size() : 0;
        Map<String, MultiValueMap<String, String>> variables = new LinkedHashMap<>();
        int captured = 0;
        for (int i = 0; i < segments.size(); i++) {
            captured += segments.get(i).captures();
            if (segments.get(i).captures() == 0 || captured > names.size()) {
                continue;
            }
            // A wildcard takes the surplus segments, which shifts all that follow it.
            String name = names.get(captured - 1);
            int to = Math.min(given.size(), i >= elastic ? i + surplus + 1 : i + 1);
            for (int j = Math.max(0, i > elastic ? i + surplus : i); j < to; j++) {
                MultiValueMap<String, String> pairs = given.get(j).parameters();
                if (!pairs.isEmpty()) {
                    variables
                            .computeIfAbsent(name, key -> new LinkedMultiValueMap<>())
                            .addAll(pairs);
                }
            }
        }
        return variables;
    }
}
