package dev.beacon.web;

import dev.beacon.RouteMistake;
import dev.beacon.handler.Endpoint;
import dev.beacon.pattern.Variant;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Squares each table with the application's annotated controllers: refuses clashes, and takes mounted methods over. */
public final class AnnotatedControllers implements TableCheck {

    private final Supplier<RequestMappingHandlerMapping> mapping;

    public AnnotatedControllers(Supplier<RequestMappingHandlerMapping> mapping) {
        this.mapping = mapping;
    }

    RequestMappingHandlerMapping mapping() {
        return mapping.get();
    }

    Overlaps overlaps() {
        return new Overlaps(paths(mapping().getHandlerMethods()), !mapping().usesPathPatterns());
    }

    @Override
    public List<RouteMistake> check(RouteTable table) {
        Map<RequestMappingInfo, HandlerMethod> staying = new HashMap<>(mapping().getHandlerMethods());
        staying.keySet().removeAll(mounted(table, staying));

        List<AnnotatedPath> paths = paths(staying);
        Map<PathShape, List<AnnotatedPath>> byShape = paths.stream()
                .filter(path -> !path.isBootErrorPage())
                .collect(Collectors.groupingBy(AnnotatedPath::shape));
        Map<String, List<AnnotatedPath>> byMethodName = paths.stream()
                .collect(
                        Collectors.groupingBy(path -> path.handler().getMethod().getName()));
        List<RouteMistake> mistakes = new ArrayList<>();
        for (CompiledRoute route : table.routes()) {
            clash(route, byShape).or(() -> backDoor(route, byMethodName)).ifPresent(mistakes::add);
        }
        return mistakes;
    }

    @Override
    public void accepted(RouteTable table) {
        mounted(table, mapping().getHandlerMethods()).forEach(mapping()::unregisterMapping);
    }

    private static Set<RequestMappingInfo> mounted(RouteTable table, Map<RequestMappingInfo, HandlerMethod> handlers) {
        Map<String, List<RequestMappingInfo>> byMethodName = new HashMap<>();
        handlers.forEach((info, handler) -> byMethodName
                .computeIfAbsent(handler.getMethod().getName(), name -> new ArrayList<>())
                .add(info));
        Set<RequestMappingInfo> mounted = new HashSet<>();
        for (CompiledRoute route : table.routes()) {
            Endpoint endpoint = route.endpoint();
            Method method = endpoint.method();
            if (method != null && endpoint.isMounted()) {
                for (RequestMappingInfo info : byMethodName.getOrDefault(method.getName(), List.of())) {
                    HandlerMethod handler = handlers.get(info);
                    if (handler != null && calls(endpoint, handler)) {
                        mounted.add(info);
                    }
                }
            }
        }
        return mounted;
    }

    private static Optional<RouteMistake> clash(CompiledRoute route, Map<PathShape, List<AnnotatedPath>> byShape) {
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

    private static Optional<RouteMistake> backDoor(CompiledRoute route, Map<String, List<AnnotatedPath>> byMethodName) {
        Method method = route.endpoint().method();
        if (method == null || route.getAuth().isEmpty()) {
            return Optional.empty();
        }
        return byMethodName.getOrDefault(method.getName(), List.of()).stream()
                .filter(path -> calls(route.endpoint(), path.handler()))
                .findFirst()
                .map(path -> new RouteMistake(
                        route.getSource(),
                        route + " is guarded, but Spring also serves its handler " + path.describeHandler() + " at "
                                + Texts.quote(path.pattern()) + ", where the route's auth does not apply.",
                        "Remove the method's mapping annotation, or move the controller into Beacon with mount("
                                + path.handler().getBeanType().getSimpleName() + ".class)."));
    }

    /** By type as well, since controllers that share a superclass share its methods. */
    private static boolean calls(Endpoint endpoint, HandlerMethod handler) {
        Class<?> type = endpoint.type();
        Method method = endpoint.method();
        if (type == null || method == null) {
            return false;
        }
        Class<?> beanType = handler.getBeanType();
        if (!ClassUtils.getUserClass(type).equals(beanType)) {
            return false;
        }
        return ClassUtils.getMostSpecificMethod(method, beanType)
                .equals(ClassUtils.getMostSpecificMethod(handler.getMethod(), beanType));
    }

    /** Sorted, so that a message names the same one on every start. */
    private static List<AnnotatedPath> paths(Map<RequestMappingInfo, HandlerMethod> handlers) {
        Stream<AnnotatedPath> paths = handlers.entrySet().stream()
                .flatMap(entry -> AnnotatedPath.of(entry.getKey(), entry.getValue()).stream());
        return paths.sorted(Comparator.comparing(AnnotatedPath::pattern).thenComparing(AnnotatedPath::describeHandler))
                .toList();
    }
}
