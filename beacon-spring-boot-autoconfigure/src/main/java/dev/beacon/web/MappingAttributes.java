package dev.beacon.web;

import dev.beacon.RouteMatch;
import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.observation.ServerRequestObservationContext;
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
        request.setAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE, handler);
        request.setAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE, handler.patternText());
        request.setAttribute(BEST_MATCHING_PATH_PATTERN, handler.parsedPattern());
        request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, match.uriVariables());
        request.setAttribute(
                HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE,
                hasMatrix ? MatrixVariables.of(match.targetForm(), path) : Map.of());
        request.setAttribute(
                HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
                hasMatrix ? UrlPathHelper.defaultInstance.removeSemicolonContent(lookupPath) : lookupPath);
        if (request.getAttribute(ServerHttpObservationFilter.CURRENT_OBSERVATION_CONTEXT_ATTRIBUTE)
                instanceof ServerRequestObservationContext observation) {
            observation.setPathPattern(handler.patternText());
        }
    }
}
