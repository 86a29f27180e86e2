package dev.beacon.serve.mount;

import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.condition.SpringMapping;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.MountedHandler;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.http.server.RequestPath;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.PathPatternsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * The paths of the methods in Spring's own mapping, mounted or not. Beacon's mapping is asked before Spring's, so it
 * looks here to see whether a request that fits a route is better left to a controller.
 */
public final class ControllerPaths {

    private final PathIndex<ControllerPath> index = new PathIndex<>();
    private final SpringMapping spring;

    public record ControllerPath(RequestMappingInfo mapping, String pattern, PathForm form, MethodKey method) {

        public MethodSet httpMethods() {
            return MountedHandler.methodsOf(mapping);
        }

        /** Boot's default for {@code /error} gives way to a route. Its package differs between Boot 3 and 4. */
        public boolean isBootErrorPage() {
            String type = method.type().getName();
            return type.startsWith("org.springframework.boot.") && type.endsWith(".BasicErrorController");
        }

        /** Whether the request fits the mapping, and this is the best of the mapping's patterns for it. */
        private boolean fits(HttpServletRequest request) {
            RequestMappingInfo matched = mapping.getMatchingCondition(request);
            if (matched == null) {
                return false;
            }
            PathPatternsRequestCondition paths = matched.getPathPatternsCondition();
            // An Ant pattern comes back with the slash or the extension that it let pass.
            return paths != null
                    ? paths.getFirstPattern().getPatternString().equals(pattern)
                    : matched.getPatternValues().iterator().next().startsWith(pattern);
        }
    }

    public ControllerPaths(Map<RequestMappingInfo, HandlerMethod> methods, AnnotatedControllers controllers) {
        this.spring = controllers.spring();
        methods.forEach((mapping, handler) -> {
            MethodKey method = controllers.classes().keyOf(handler);
            for (String pattern : mapping.getPatternValues()) {
                PathForm form = SpringPath.parse(pattern).form();
                index.add(form, new ControllerPath(mapping, pattern, form, method));
            }
        });
    }

    public List<ControllerPath> overlapping(PathForm form) {
        return index.overlapping(form);
    }

    /** Whether a controller may fit some of the route's requests. Only those need {@link #decide}. */
    public boolean overlap(CompiledRoute route) {
        return route.pattern().forms().stream()
                .anyMatch(form -> !overlapping(form).isEmpty());
    }

    /**
     * Weighs the table's match against the controllers. If one of them wins, it returns a plain 404, so Spring is asked
     * next.
     */
    public Match decide(Match match, RequestLine line, HttpServletRequest request, RequestPath path) {
        List<ControllerPath> candidates =
                index.candidates(path.pathWithinApplication()).values();
        if (candidates.isEmpty()) {
            return match;
        }
        HttpServletRequest probe = spring.probe(request, path);
        Hit<CompiledRoute> hit = match.hit();
        if (hit == null) {
            return besideOtherMethods(match, line, candidates, probe);
        }
        boolean loses = candidates.stream().anyMatch(rival -> outranks(rival, hit, line) && rival.fits(probe));
        return loses ? match.table().plainNotFound() : match;
    }

    /** The more specific path wins. A tie goes to the controller, unless the route asks more of the request. */
    private static boolean outranks(ControllerPath rival, Hit<CompiledRoute> hit, RequestLine line) {
        int comparison = rival.form().compareSpecificity(hit.form());
        if (comparison != 0) {
            return comparison < 0;
        }
        CompiledRoute route = hit.value();
        boolean onlyRouteNamesHead = line.method().equals("HEAD")
                && route.getMethods().contains("HEAD")
                && !rival.httpMethods().names().contains("HEAD");
        return !rival.isBootErrorPage()
                && route.getDomain() == null
                && route.conditions().isEmpty()
                && !onlyRouteNamesHead;
    }

    /**
     * Adds the controllers' HTTP methods to a miss. Spring's own 405 would list only those, and not the routes' methods.
     */
    private static Match besideOtherMethods(
            Match miss, RequestLine line, List<ControllerPath> candidates, HttpServletRequest probe) {
        Set<String> methods = new TreeSet<>();
        for (ControllerPath other : candidates) {
            if (other.mapping().getActivePatternsCondition().getMatchingCondition(probe) != null) {
                if (other.httpMethods().accepts(line.method())) {
                    return miss.conditionFailure() != null
                            ? miss.afterControllers()
                            : miss.table().notFound(line);
                }
                methods.addAll(other.httpMethods().names());
            }
        }
        if (methods.contains("GET")) {
            methods.add("HEAD");
        }
        return methods.isEmpty() || miss.conditionFailure() != null ? miss : miss.allowing(methods);
    }
}
