package dev.beacon.annotated;

import dev.beacon.condition.SpringMapping;
import dev.beacon.pattern.SpringPath;
import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** Leaves on a request what Spring's mapping would have left for the mounted method that it goes to. */
record Exposure(SpringMapping spring, Contest.Fit fit, Match match) implements Ruling.MappingStep {

    @Override
    public @Nullable HandlerMethod run(HttpServletRequest request) throws Exception {
        AnnotatedPath path = fit.path();
        if (path.plain() && !spring.hasVersions() && request.getRequestURI().indexOf(';') < 0) {
            // Beacon's mapping sets all the rest as Spring would.
            if (fit.producible() != null) {
                request.setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, fit.producible());
            }
            return null;
        }
        Exception badVersion = spring.resolveVersion(request);
        spring.handleMatch(fit.matched(), request);
        if (badVersion != null) {
            throw badVersion;
        }
        if (path.moved()) {
            request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, routeVariables(request));
        }
        return null;
    }

    /** The route's values as Spring spells them: none for {@code *} and {@code ?}, and the rest with its slashes. */
    private Map<String, String> routeVariables(HttpServletRequest request) {
        SpringPath own = fit.path().mounted().path();
        Map<String, String> variables = new LinkedHashMap<>(match.uriVariables());
        own.unnamed().forEach(variables::remove);
        if (own.rest() != null) {
            String segments = variables.getOrDefault(own.rest(), "");
            boolean slashed =
                    own.form().endsInWildcard() && request.getRequestURI().endsWith("/");
            variables.put(own.rest(), (segments.isEmpty() ? "" : "/" + segments) + (slashed ? "/" : ""));
        }
        return variables;
    }
}
