package dev.beacon.condition;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.filter.ServerHttpObservationFilter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;

/** A request for asking other mappings what they would do. What they note on it never reaches the real one. */
public class Probe extends HttpServletRequestWrapper {

    private final Map<String, Object> attributes = new HashMap<>();
    private final Set<String> changed = new HashSet<>();

    public Probe(HttpServletRequest request, RequestPath path) {
        super(request);
        for (String name : Collections.list(request.getAttributeNames())) {
            Object value = request.getAttribute(name);
            if (value != null) {
                attributes.put(name, value);
            }
        }
        attributes.remove(ServerHttpObservationFilter.CURRENT_OBSERVATION_CONTEXT_ATTRIBUTE);
        attributes.remove(UrlPathHelper.PATH_ATTRIBUTE);
        attributes.put(ServletRequestPathUtils.PATH_ATTRIBUTE, path);
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return attributes.get(name);
    }

    @Override
    public Enumeration<String> getAttributeNames() {
        return Collections.enumeration(attributes.keySet());
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        changed.add(name);
        if (value == null) {
            attributes.remove(name);
        } else {
            attributes.put(name, value);
        }
    }

    @Override
    public void removeAttribute(String name) {
        attributes.remove(name);
    }

    @SuppressWarnings("unchecked") // The attribute is documented as such a map.
    public Map<String, String> uriVariables() {
        return (Map<String, String>) attributes.getOrDefault(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of());
    }

    /** Hands on what a mapping has noted, once its answer counts. */
    public void copyChangesTo(HttpServletRequest request) {
        changed.forEach(name -> request.setAttribute(name, attributes.get(name)));
        if (attributes.get(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) instanceof String pattern) {
            ServerHttpObservationFilter.findObservationContext(request)
                    .ifPresent(context -> context.setPathPattern(pattern));
        }
    }
}
