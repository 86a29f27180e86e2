package dev.beacon.inspect.openapi;

import dev.beacon.handler.Target;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import dev.beacon.table.CompiledRoute;
import io.swagger.v3.oas.annotations.Hidden;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springdoc.api.AbstractOpenApiResource;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMethod;

/** Spreads routes into OpenAPI's operations: one for each form and method. */
final class RouteOperations {

    private static final List<RequestMethod> USUAL_METHODS = List.of(
            RequestMethod.GET, RequestMethod.POST, RequestMethod.PUT, RequestMethod.PATCH, RequestMethod.DELETE);

    private RouteOperations() {}

    /** OpenAPI has room for one operation per path and method. A route for every host gets it, else the first one. */
    static Collection<RouteOperation> of(List<CompiledRoute> routes) {
        Map<String, RouteOperation> operations = new LinkedHashMap<>();
        routes.stream()
                .sorted(Comparator.comparing(route -> route.getDomain() != null))
                .flatMap(route -> of(route).stream())
                .filter(operation -> !isHidden(operation.getBeanType()))
                .forEach(operation -> operations.putIfAbsent(operation.httpMethod() + operation.path(), operation));
        return operations.values();
    }

    private static List<RouteOperation> of(CompiledRoute route) {
        List<RouteOperation> operations = new ArrayList<>();
        List<PathForm> forms = route.pattern().forms();
        List<RequestMethod> methods = methods(route);
        for (int v = 0; v < forms.size(); v++) {
            if (forms.get(v).segments().stream().anyMatch(segment -> segment.kind() == Segment.Kind.REGEX)) {
                continue; // No path template says what a regex does.
            }
            for (int m = 0; m < methods.size(); m++) {
                String suffix = (m == 0 ? "" : "_" + methods.get(m).name().toLowerCase(Locale.ROOT))
                        + (v == 0 ? "" : "_" + (v + 1));
                operations.add(new RouteOperation(route, forms.get(v), methods.get(m), suffix));
            }
        }
        return operations;
    }

    private static List<RequestMethod> methods(CompiledRoute route) {
        if (route.methods().isAny()) {
            return route.target() instanceof Target.Redirection ? List.of(RequestMethod.GET) : USUAL_METHODS;
        }
        return Stream.of(RequestMethod.values())
                .filter(method -> route.getMethods().contains(method.name()))
                .toList();
    }

    private static boolean isHidden(Class<?> type) {
        return AnnotatedElementUtils.hasAnnotation(type, Hidden.class)
                || AbstractOpenApiResource.isHiddenRestControllers(type);
    }
}
