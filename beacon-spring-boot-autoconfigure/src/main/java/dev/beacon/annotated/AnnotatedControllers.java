package dev.beacon.annotated;

import static java.util.Objects.requireNonNull;

import dev.beacon.condition.SpringMapping;
import dev.beacon.handler.SpringMvc;
import dev.beacon.report.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.verify.TableCheck;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * The application's annotated controllers, across reloads. It refuses a table that clashes with them, and takes mounted
 * methods over: one that stays in place remains in Spring's registry, behind the {@link MountGuard}, and one that moves
 * is unregistered.
 */
public final class AnnotatedControllers implements TableCheck {

    private static final Log logger = LogFactory.getLog(AnnotatedControllers.class);

    private final Supplier<SpringMapping> spring;
    private final @Nullable ApplicationContext context;
    private final MountGuard guard;
    private final MovedPaths movedPaths = new MovedPaths();
    private final Map<RequestMappingInfo, HandlerMethod> unregistered = new ConcurrentHashMap<>();

    /** The methods that had a check when they were last mounted. Spring does not get these back. */
    private final Set<MethodKey> guarded = new HashSet<>();

    /** Spring's mapping is looked up on first use, because a {@code WebMvcConfigurer} may depend on Beacon. */
    public AnnotatedControllers(@Nullable ApplicationContext context, MountGuard guard) {
        this.context = context;
        this.spring = SingletonSupplier.of(() -> new SpringMapping(
                context == null
                        ? SpringMapping.plain()
                        : context.getBean(SpringMapping.BEAN_NAME, RequestMappingHandlerMapping.class)));
        this.guard = guard;
    }

    /** For where there is no application: it has no controllers, but can read a class's mappings. */
    public static AnnotatedControllers none() {
        return new AnnotatedControllers(null, new MountGuard());
    }

    public SpringMapping spring() {
        return spring.get();
    }

    /** This is costly, so keep the result for as long as the table is served. */
    public Overlaps overlaps(RouteTable table) {
        return new Overlaps(table, spring());
    }

    /** What Spring's registry would hold if nothing were mounted. */
    Map<RequestMappingInfo, HandlerMethod> handlerMethods() {
        Map<RequestMappingInfo, HandlerMethod> registered = spring().bean().getHandlerMethods();
        if (unregistered.isEmpty()) {
            return registered;
        }
        Map<RequestMappingInfo, HandlerMethod> all = new HashMap<>(unregistered);
        all.putAll(registered);
        return all;
    }

    /** Brings a copy of Spring's registry, such as springdoc's, up to date with the methods that moved or came back. */
    public void update(Map<RequestMappingInfo, HandlerMethod> copy) {
        copy.keySet().removeAll(unregistered.keySet());
        spring().bean().getHandlerMethods().forEach(copy::putIfAbsent);
    }

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        if (table.routes().stream().allMatch(MountedHandler::isInPlace)) {
            return;
        }
        Set<MethodKey> closed = new HashSet<>(guarded);
        mountedRoutes(table).forEach(route -> closed.add(keyOf(route)));
        Map<RequestMappingInfo, HandlerMethod> handlers = handlerMethods();
        Clashes.findSamePaths(table, handlers, closed, mistakes);
        List<HandlerMapping> mappings =
                context == null ? List.of() : SpringMvc.strategies(context, HandlerMapping.class);
        Clashes.findBackDoors(table, handlers, mappings, closed, mistakes);
    }

    @Override
    public void accepted(RouteTable table) {
        List<CompiledRoute> routes = mountedRoutes(table);
        Set<MethodKey> mounted =
                routes.stream().map(AnnotatedControllers::keyOf).collect(Collectors.toSet());
        guarded.removeAll(mounted);
        boolean changesRegistry = !guarded.isEmpty()
                || !unregistered.isEmpty()
                || !routes.stream().allMatch(MountedHandler::isInPlace);
        if (!guarded.isEmpty()) {
            logger.warn(
                    "These methods were mounted with a check and are no longer mounted, so they answer 404 until they"
                            + " are mounted again or the application restarts: "
                            + guarded.stream().map(MethodKey::toString).sorted().collect(Collectors.joining(", ")));
        }
        routes.stream().filter(route -> isGuarded(route, table)).forEach(route -> guarded.add(keyOf(route)));
        Set<MethodKey> closed = new HashSet<>(mounted);
        closed.addAll(guarded);
        guard.close(closed);
        if (changesRegistry) {
            updateRegistry(routes, closed);
            movedPaths.warn(routes, spring().bean());
        }
    }

    private void updateRegistry(List<CompiledRoute> routes, Set<MethodKey> closed) {
        Set<RequestMappingInfo> inPlace = routes.stream()
                .filter(MountedHandler::isInPlace)
                .map(route -> ((MountedHandler) route.handler()).mapping())
                .collect(Collectors.toSet());
        RequestMappingHandlerMapping registry = spring().bean();
        handlerMethods().forEach((mapping, handler) -> {
            if (!inPlace.contains(mapping) && closed.contains(MethodKey.of(handler))) {
                unregistered.put(mapping, handler);
                registry.unregisterMapping(mapping);
            } else if (unregistered.remove(mapping) != null) {
                registry.registerMapping(mapping, handler.getBean(), handler.getMethod());
            }
        });
    }

    private static boolean isGuarded(CompiledRoute route, RouteTable table) {
        return !route.getAuth().isEmpty()
                || table.whens().stream()
                        .anyMatch(when ->
                                !when.chain().auth().isEmpty() && when.pattern().mayOverlap(route.pattern()));
    }

    private static List<CompiledRoute> mountedRoutes(RouteTable table) {
        return table.routes().stream()
                .filter(route -> route.handler().isMounted())
                .toList();
    }

    private static MethodKey keyOf(CompiledRoute route) {
        return requireNonNull(MethodKey.of(route.handler()));
    }
}
