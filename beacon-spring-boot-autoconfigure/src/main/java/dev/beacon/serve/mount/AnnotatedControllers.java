package dev.beacon.serve.mount;

import dev.beacon.serve.handler.SpringMvc;
import dev.beacon.serve.index.IndexedRequestMappingHandlerMapping;
import dev.beacon.table.RouteTable;
import dev.beacon.table.condition.SpringMapping;
import dev.beacon.table.handler.ControllerClasses;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.MountedHandler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * The application's annotated methods, in whichever handler mappings have them. A method that a mount moves to other
 * URLs is taken out of its mapping, and put back if a reload removes that mount.
 */
public final class AnnotatedControllers {

    private final Supplier<SpringMapping> spring;
    private final Supplier<ControllerClasses> classes;
    private final Supplier<List<RequestMappingInfoHandlerMapping>> registries;
    private final Map<Registration, HandlerMethod> unregistered = new ConcurrentHashMap<>();

    private record Registration(RequestMappingInfoHandlerMapping registry, RequestMappingInfo mapping) {}

    /** The mappings are looked up on first use, because a {@code WebMvcConfigurer} may depend on Beacon. */
    public AnnotatedControllers(@Nullable ApplicationContext context) {
        this.spring = SingletonSupplier.of(() -> new SpringMapping(
                context == null
                        ? SpringMapping.plain()
                        : (RequestMappingHandlerMapping)
                                SpringMvc.behindProxy(context.getBean(SpringMapping.BEAN_NAME))));
        this.classes =
                SingletonSupplier.of(() -> context == null ? name -> null : context.getBean(ControllerClasses.class));
        this.registries = SingletonSupplier.of(() -> context == null
                ? List.of()
                : registriesIn(SpringMvc.strategies(context, HandlerMapping.class))
                        .toList());
    }

    /** For where there is no application: it has no controllers, but can read a class's mappings. */
    public static AnnotatedControllers none() {
        return new AnnotatedControllers(null);
    }

    /** Spring Data REST's mapping is an {@code Iterable} of the mappings that it delegates to. */
    private static Stream<RequestMappingInfoHandlerMapping> registriesIn(@Nullable Object bean) {
        Object mapping = bean == null ? null : SpringMvc.behindProxy(bean);
        if (mapping instanceof Iterable<?> delegates) {
            return StreamSupport.stream(delegates.spliterator(), false).flatMap(AnnotatedControllers::registriesIn);
        }
        return mapping instanceof RequestMappingInfoHandlerMapping registry ? Stream.of(registry) : Stream.empty();
    }

    public SpringMapping spring() {
        return spring.get();
    }

    public ControllerClasses classes() {
        return classes.get();
    }

    /** Grows when a mapping is registered or unregistered. It stays 0 unless Spring's mapping is the indexed one. */
    public long changes() {
        return spring().bean() instanceof IndexedRequestMappingHandlerMapping indexed
                ? indexed.getRegistryVersion()
                : 0;
    }

    /** Every handler mapping of annotated methods. */
    public List<RequestMappingInfoHandlerMapping> registries() {
        return registries.get();
    }

    /**
     * The paths in Spring's own mapping at this moment. This parses every pattern, so keep the result.
     */
    public ControllerPaths paths() {
        return new ControllerPaths(spring().bean().getHandlerMethods(), this);
    }

    /** What a mapping would hold if nothing were mounted. */
    public Map<RequestMappingInfo, HandlerMethod> methodsOf(RequestMappingInfoHandlerMapping registry) {
        if (unregistered.isEmpty()) {
            return registry.getHandlerMethods();
        }
        Map<RequestMappingInfo, HandlerMethod> all = new HashMap<>(registry.getHandlerMethods());
        unregistered.forEach((registration, handler) -> {
            if (registration.registry().equals(registry)) {
                all.putIfAbsent(registration.mapping(), handler);
            }
        });
        return all;
    }

    /** Brings a copy of Spring's registry, such as springdoc's, up to date with the methods that moved or came back. */
    public void update(Map<RequestMappingInfo, HandlerMethod> copy) {
        unregistered.keySet().forEach(registration -> copy.remove(registration.mapping()));
        spring().bean().getHandlerMethods().forEach(copy::putIfAbsent);
    }

    /**
     * Gives Spring back the methods that this table does not move, runs {@code serveTable}, and then takes away those
     * that it does. In that order, no method is without a URL in between.
     */
    public void handOver(RouteTable table, Runnable serveTable) {
        BiPredicate<RequestMappingInfo, HandlerMethod> isMoved = movedBy(table);
        Map.copyOf(unregistered).forEach((registration, handler) -> {
            if (isMoved == null || !isMoved.test(registration.mapping(), handler)) {
                registration.registry().registerMapping(registration.mapping(), handler.getBean(), handler.getMethod());
                unregistered.remove(registration);
            }
        });
        serveTable.run();
        if (isMoved != null) {
            registries().forEach(registry -> unregister(registry, isMoved));
        }
    }

    private void unregister(
            RequestMappingInfoHandlerMapping registry, BiPredicate<RequestMappingInfo, HandlerMethod> isMoved) {
        registry.getHandlerMethods().forEach((mapping, handler) -> {
            if (isMoved.test(mapping, handler)) {
                unregistered.put(new Registration(registry, mapping), handler);
                registry.unregisterMapping(mapping);
            }
        });
    }

    /** Null if the table moves nothing. A method that is mounted in place as well keeps its mapping. */
    private @Nullable BiPredicate<RequestMappingInfo, HandlerMethod> movedBy(RouteTable table) {
        Set<MethodKey> moved = MountedHandler.allOf(table)
                .filter(mounted -> !mounted.isInPlace())
                .map(MountedHandler::key)
                .collect(Collectors.toSet());
        if (moved.isEmpty()) {
            return null;
        }
        Set<RequestMappingInfo> inPlace = MountedHandler.allOf(table)
                .filter(MountedHandler::isInPlace)
                .map(MountedHandler::mapping)
                .collect(Collectors.toSet());
        return (mapping, handler) ->
                !inPlace.contains(mapping) && moved.contains(classes().keyOf(handler));
    }
}
