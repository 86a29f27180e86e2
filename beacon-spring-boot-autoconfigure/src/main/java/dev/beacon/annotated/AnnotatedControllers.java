package dev.beacon.annotated;

import dev.beacon.handler.ResolvedHandler;
import dev.beacon.report.Mistakes;
import dev.beacon.table.RouteTable;
import dev.beacon.verify.TableCheck;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Squares each table with the application's annotated controllers: refuses clashes, and takes mounted methods over. */
public final class AnnotatedControllers implements TableCheck {

    private final Supplier<RequestMappingHandlerMapping> mapping;

    public AnnotatedControllers(Supplier<RequestMappingHandlerMapping> mapping) {
        this.mapping = mapping;
    }

    public Overlaps overlaps() {
        return new Overlaps(
                paths(mapping.get().getHandlerMethods()), !mapping.get().usesPathPatterns());
    }

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        Map<RequestMappingInfo, HandlerMethod> staying =
                new HashMap<>(mapping.get().getHandlerMethods());
        staying.keySet().removeAll(mounted(table, staying));
        new Clashes(paths(staying)).in(table).forEach(mistakes::add);
    }

    @Override
    public void accepted(RouteTable table) {
        mounted(table, mapping.get().getHandlerMethods()).forEach(mapping.get()::unregisterMapping);
    }

    private static Set<RequestMappingInfo> mounted(RouteTable table, Map<RequestMappingInfo, HandlerMethod> handlers) {
        Map<String, List<ResolvedHandler>> byMethodName = table.endpoints().stream()
                .filter(ResolvedHandler::isMounted)
                .collect(Collectors.groupingBy(
                        endpoint -> Objects.requireNonNull(endpoint.method()).getName()));
        Set<RequestMappingInfo> mounted = new HashSet<>();
        handlers.forEach((info, handler) -> {
            if (byMethodName.getOrDefault(handler.getMethod().getName(), List.of()).stream()
                    .anyMatch(endpoint -> AnnotatedPath.calls(endpoint, handler))) {
                mounted.add(info);
            }
        });
        return mounted;
    }

    /** Sorted, so that a message names the same one on every start. */
    private static List<AnnotatedPath> paths(Map<RequestMappingInfo, HandlerMethod> handlers) {
        Stream<AnnotatedPath> paths = handlers.entrySet().stream()
                .flatMap(entry -> AnnotatedPath.of(entry.getKey(), entry.getValue()).stream());
        return paths.sorted(Comparator.comparing(AnnotatedPath::pattern).thenComparing(AnnotatedPath::describeHandler))
                .toList();
    }
}
