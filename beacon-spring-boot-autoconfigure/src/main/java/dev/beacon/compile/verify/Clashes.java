package dev.beacon.compile.verify;

import dev.beacon.path.PathForm;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.serve.mount.ControllerPaths;
import dev.beacon.serve.mount.ControllerPaths.ControllerPath;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.condition.SpringMapping;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.MountedHandler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/**
 * Refuses a route that has the path of an annotated method, or whose guarded handler Spring also serves unguarded.
 */
public record Clashes(AnnotatedControllers controllers) implements TableCheck {

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        List<CompiledRoute> routes = table.routes().stream()
                .filter(route -> !route.handler().isInPlace() && !route.isSpa())
                .toList();
        if (routes.isEmpty()) {
            return;
        }
        Set<MethodKey> mounted =
                MountedHandler.allOf(table).map(MountedHandler::key).collect(Collectors.toSet());
        findSamePaths(routes, mounted, mistakes);
        findBackDoors(table, mounted, mistakes);
    }

    /** Reports each route whose path and method Spring serves too. */
    private void findSamePaths(List<CompiledRoute> routes, Set<MethodKey> mounted, Mistakes mistakes) {
        SpringMapping spring = controllers.spring();
        ControllerPaths paths = new ControllerPaths(unmountedIn(spring.bean(), mounted), controllers);
        for (CompiledRoute route : routes) {
            ControllerPath rival = route.getDomain() == null ? rivalOf(route, paths) : null;
            if (rival != null) {
                mistakes.add(
                        route.getSource(),
                        route + " is also mapped by the annotation on " + rival.method() + ".",
                        "Remove the route or the annotation, or " + mountRemedy(rival.method()));
            }
        }
    }

    private static @Nullable ControllerPath rivalOf(CompiledRoute route, ControllerPaths paths) {
        List<ControllerPath> rivals = new ArrayList<>(0);
        for (PathForm form : route.pattern().forms()) {
            for (ControllerPath path : paths.overlapping(form)) {
                if (!path.isBootErrorPage()
                        && shareMethod(route.methods(), path.httpMethods())
                        && path.form().constrainedShape().equals(form.constrainedShape())) {
                    rivals.add(path);
                }
            }
        }
        // Take the first in alphabetical order, so that the message is the same on every start.
        return rivals.isEmpty()
                ? null
                : Collections.min(rivals, Comparator.comparing(path -> path.pattern() + " " + path.method()));
    }

    private static boolean shareMethod(MethodSet route, MethodSet annotated) {
        // Spring leaves OPTIONS out of a mapping that names no method.
        return route.overlaps(annotated) && !(annotated.isAny() && route.equals(MethodSet.of("OPTIONS")));
    }

    /** Reports each guarded route whose method one of the application's handler mappings serves without the check. */
    private void findBackDoors(RouteTable table, Set<MethodKey> mounted, Mistakes mistakes) {
        List<CompiledRoute> routes = table.guarded().stream()
                .filter(route ->
                        route.handler().method() != null && !route.handler().isMounted())
                .toList();
        if (routes.isEmpty()) {
            return;
        }
        Map<MethodKey, String> patterns = new HashMap<>();
        for (RequestMappingInfoHandlerMapping registry : controllers.registries()) {
            unmountedIn(registry, mounted)
                    .forEach((mapping, handler) -> patterns.merge(
                            controllers.classes().keyOf(handler),
                            Collections.min(mapping.getPatternValues()),
                            BinaryOperator.minBy(Comparator.naturalOrder())));
        }
        for (CompiledRoute route : routes) {
            MethodKey method = MethodKey.of(route.handler());
            String pattern = patterns.get(method);
            if (method != null && pattern != null) {
                mistakes.add(
                        route.getSource(),
                        "%s is guarded, but Spring also serves its handler %s at %s, where the route's auth does not apply."
                                .formatted(route, method, Texts.quote(pattern)),
                        "Remove the method's mapping annotation, or " + mountRemedy(method));
            }
        }
    }

    private Map<RequestMappingInfo, HandlerMethod> unmountedIn(
            RequestMappingInfoHandlerMapping registry, Set<MethodKey> mounted) {
        Map<RequestMappingInfo, HandlerMethod> methods = new HashMap<>(controllers.methodsOf(registry));
        if (!mounted.isEmpty()) {
            methods.values()
                    .removeIf(handler -> mounted.contains(controllers.classes().keyOf(handler)));
        }
        return methods;
    }

    private static String mountRemedy(MethodKey method) {
        return "mount the controller with mount(" + method.type().getSimpleName() + ".class).";
    }
}
