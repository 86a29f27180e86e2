package dev.beacon.annotated;

import dev.beacon.RouteMistake;
import dev.beacon.match.MethodSet;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the routes that cannot live beside the annotated controllers. */
final class Clashes {

    private final Map<String, List<AnnotatedPath>> byShape;
    private final Set<String> literals;
    private final Map<String, List<AnnotatedPath>> byMethodName;

    Clashes(List<AnnotatedPath> paths) {
        this.byShape = paths.stream()
                .filter(path -> !path.isBootErrorPage())
                .collect(Collectors.groupingBy(path -> path.form().constrainedShape()));
        this.literals = paths.stream()
                .flatMap(path -> path.form().segments().stream())
                .map(Segment::text)
                .collect(Collectors.toSet());
        this.byMethodName = paths.stream()
                .collect(
                        Collectors.groupingBy(path -> path.handler().getMethod().getName()));
    }

    /** At most one mistake for each route. */
    List<RouteMistake> in(RouteTable table) {
        Map<Integer, RouteMistake> byRoute = new TreeMap<>();
        if (!byShape.isEmpty()) {
            table.routes().forEach(route -> byRoute.computeIfAbsent(route.index(), index -> samePath(route)));
        }
        table.guarded().forEach(route -> byRoute.computeIfAbsent(route.index(), index -> backDoor(route)));
        return List.copyOf(byRoute.values());
    }

    private @Nullable RouteMistake samePath(CompiledRoute route) {
        if (route.getDomain() != null) {
            return null;
        }
        for (PathForm form : route.pattern().forms()) {
            for (AnnotatedPath rival : rivals(form)) {
                if (shareMethod(route.methods(), rival.methods())) {
                    return new RouteMistake(
                            route.getSource(),
                            route + " is also mapped by the annotation on " + rival.describeHandler() + ".",
                            "Remove the route or the annotation, or move the controller into Beacon with mount("
                                    + rival.handler().getBeanType().getSimpleName() + ".class).");
                }
            }
        }
        return null;
    }

    private List<AnnotatedPath> rivals(PathForm form) {
        // Most routes have a literal that no annotation has, which is quicker to see than their shape.
        for (Segment segment : form.segments()) {
            if (segment.kind() == Segment.Kind.LITERAL && !literals.contains(segment.text())) {
                return List.of();
            }
        }
        return byShape.getOrDefault(form.constrainedShape(), List.of());
    }

    private static boolean shareMethod(MethodSet route, MethodSet annotated) {
        if (annotated.isAny()) {
            // Spring leaves OPTIONS out of a mapping that names no method.
            return !route.equals(MethodSet.of("OPTIONS"));
        }
        return route.overlaps(annotated);
    }

    private @Nullable RouteMistake backDoor(CompiledRoute route) {
        Method method = route.handler().method();
        if (method == null) {
            return null;
        }
        return byMethodName.getOrDefault(method.getName(), List.of()).stream()
                .filter(path -> AnnotatedPath.calls(route.handler(), path.handler()))
                .findFirst()
                .map(path -> new RouteMistake(
                        route.getSource(),
                        route + " is guarded, but Spring also serves its handler " + path.describeHandler() + " at "
                                + Texts.quote(path.pattern()) + ", where the route's auth does not apply.",
                        "Remove the method's mapping annotation, or move the controller into Beacon with mount("
                                + path.handler().getBeanType().getSimpleName() + ".class)."))
                .orElse(null);
    }
}
