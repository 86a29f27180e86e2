package dev.beacon.web;

import dev.beacon.RouteMistake;
import dev.beacon.pattern.Variant;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the routes that cannot live beside the annotated controllers. */
final class Clashes {

    private final Map<PathShape, List<AnnotatedPath>> byShape;
    private final Map<String, List<AnnotatedPath>> byMethodName;

    Clashes(List<AnnotatedPath> paths) {
        this.byShape = paths.stream()
                .filter(path -> !path.isBootErrorPage())
                .collect(Collectors.groupingBy(AnnotatedPath::shape));
        this.byMethodName = paths.stream()
                .collect(
                        Collectors.groupingBy(path -> path.handler().getMethod().getName()));
    }

    Optional<RouteMistake> of(CompiledRoute route) {
        return samePath(route).or(() -> backDoor(route));
    }

    private Optional<RouteMistake> samePath(CompiledRoute route) {
        if (byShape.isEmpty() || route.getDomain() != null) {
            return Optional.empty();
        }
        for (Variant variant : route.pattern().variants()) {
            for (AnnotatedPath rival : byShape.getOrDefault(PathShape.of(variant), List.of())) {
                if (shareMethod(route.getMethods(), rival.methods())) {
                    return Optional.of(new RouteMistake(
                            route.getSource(),
                            route + " is also mapped by the annotation on " + rival.describeHandler() + ".",
                            "Remove the route or the annotation, or move the controller into Beacon with mount("
                                    + rival.handler().getBeanType().getSimpleName() + ".class)."));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean shareMethod(Set<String> route, Set<String> annotated) {
        if (annotated.isEmpty()) {
            // Spring leaves OPTIONS out of a mapping that names no method.
            return !route.equals(Set.of("OPTIONS"));
        }
        return route.isEmpty() || !Collections.disjoint(route, annotated);
    }

    private Optional<RouteMistake> backDoor(CompiledRoute route) {
        Method method = route.endpoint().method();
        if (method == null || route.getAuth().isEmpty()) {
            return Optional.empty();
        }
        return byMethodName.getOrDefault(method.getName(), List.of()).stream()
                .filter(path -> AnnotatedPath.calls(route.endpoint(), path.handler()))
                .findFirst()
                .map(path -> new RouteMistake(
                        route.getSource(),
                        route + " is guarded, but Spring also serves its handler " + path.describeHandler() + " at "
                                + Texts.quote(path.pattern()) + ", where the route's auth does not apply.",
                        "Remove the method's mapping annotation, or move the controller into Beacon with mount("
                                + path.handler().getBeanType().getSimpleName() + ".class)."));
    }
}
