package dev.beacon.annotated;

import dev.beacon.match.MethodSet;
import dev.beacon.match.PathIndex;
import dev.beacon.pattern.PathForm;
import dev.beacon.report.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Finds the routes that cannot live beside the annotated controllers. */
final class Clashes {

    private Clashes() {}

    /** Reports each route whose path and method Spring serves too. {@code closed} are the methods that it does not. */
    static void findSamePaths(
            RouteTable table,
            Map<RequestMappingInfo, HandlerMethod> handlers,
            Set<MethodKey> closed,
            Mistakes mistakes) {
        List<CompiledRoute> routes = table.routes().stream()
                .filter(route -> route.getDomain() == null && !MountedHandler.isInPlace(route))
                .toList();
        if (routes.isEmpty()) {
            return;
        }
        PathIndex<AnnotatedPath> paths = new PathIndex<>();
        handlers.entrySet().stream()
                .filter(entry -> !closed.contains(MethodKey.of(entry.getValue())))
                .flatMap(entry -> AnnotatedPath.of(entry.getKey(), entry.getValue()).stream())
                .filter(path -> !path.isBootErrorPage())
                // Sorted, so that a message names the same one on every start.
                .sorted(Comparator.comparing(AnnotatedPath::pattern)
                        .thenComparing(path -> path.method().toString()))
                .forEach(path -> paths.add(path.form(), path));
        for (CompiledRoute route : routes) {
            AnnotatedPath rival = rivalOf(route, paths);
            if (rival != null) {
                mistakes.add(
                        route.getSource(),
                        route + " is also mapped by the annotation on " + rival.method() + ".",
                        "Remove the route or the annotation, or " + mountRemedy(rival.method()));
            }
        }
    }

    private static @Nullable AnnotatedPath rivalOf(CompiledRoute route, PathIndex<AnnotatedPath> paths) {
        for (PathForm form : route.pattern().forms()) {
            for (AnnotatedPath path : paths.overlapping(form)) {
                if (shareMethod(route.methods(), path.httpMethods())
                        && path.form().constrainedShape().equals(form.constrainedShape())) {
                    return path;
                }
            }
        }
        return null;
    }

    private static boolean shareMethod(MethodSet route, MethodSet annotated) {
        // Spring leaves OPTIONS out of a mapping that names no method.
        return route.overlaps(annotated) && !(annotated.isAny() && route.equals(MethodSet.of("OPTIONS")));
    }

    /** Reports each guarded route whose method one of the application's handler mappings serves without the check. */
    static void findBackDoors(
            RouteTable table,
            Map<RequestMappingInfo, HandlerMethod> handlers,
            List<HandlerMapping> mappings,
            Set<MethodKey> closed,
            Mistakes mistakes) {
        List<CompiledRoute> routes = table.guarded().stream()
                .filter(route ->
                        route.handler().method() != null && !route.handler().isMounted())
                .toList();
        if (routes.isEmpty()) {
            return;
        }
        Map<MethodKey, String> patterns = new HashMap<>();
        Stream.concat(Stream.of(handlers), registries(mappings))
                .forEach(registry -> registry.forEach((mapping, handler) -> patterns.merge(
                        MethodKey.of(handler),
                        Collections.min(mapping.getPatternValues()),
                        (one, other) -> Collections.min(List.of(one, other)))));
        patterns.keySet().removeAll(closed);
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

    /** Spring Data REST's mapping is an {@code Iterable} of the mappings that it delegates to. */
    private static Stream<Map<RequestMappingInfo, HandlerMethod>> registries(@Nullable Object mapping) {
        if (mapping instanceof Iterable<?> delegates) {
            return StreamSupport.stream(delegates.spliterator(), false).flatMap(Clashes::registries);
        }
        return mapping instanceof RequestMappingInfoHandlerMapping registry
                ? Stream.of(registry.getHandlerMethods())
                : Stream.empty();
    }

    private static String mountRemedy(MethodKey method) {
        return "move the controller into Beacon with mount(" + method.type().getSimpleName() + ".class).";
    }
}
