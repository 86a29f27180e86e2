package dev.beacon.serve.mount;

import dev.beacon.path.SpringPath;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.path.tree.Hit;
import dev.beacon.path.tree.RouteTree;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.handler.ControllerClasses;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.PackageHandler;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Finds the route of a mounted method that one of Spring's mappings has chosen. It goes by class and method, and not by
 * URL, so the method's checks follow it into every mapping and servlet, also into one that is registered later.
 */
public final class MountedRoutes {

    private final RouteTable table;
    private final ControllerClasses classes;
    private final Map<MethodKey, List<CompiledRoute>> byMethod;

    /** A cache, which spares each request the reflection in {@link MethodKey}. */
    private final Map<Chosen, Mount> known = new ConcurrentHashMap<>();

    private record Chosen(@Nullable String beanName, Class<?> type, Method method) {}

    /**
     * The routes of one mounted method.
     *
     * @param routes none, if it is not mounted
     * @param elsewhere its routes for the patterns that no mapping had when the table was compiled
     */
    private record Mount(List<CompiledRoute> routes, Map<String, Hit<CompiledRoute>> elsewhere) {}

    public MountedRoutes(RouteTable table, ControllerClasses classes) {
        this.table = table;
        this.classes = classes;
        this.byMethod = MountedHandler.routesByMethod(table);
    }

    public boolean isEmpty() {
        return byMethod.isEmpty() && table.mountedPackages().isEmpty();
    }

    /** The method's route with the variables that its mapping left on the request; null if it is not mounted. */
    public @Nullable Hit<CompiledRoute> hitOf(HandlerMethod handler, HttpServletRequest request) {
        if (isEmpty()) {
            return null;
        }
        Chosen chosen = new Chosen(beanNameOf(handler), classes.classOf(handler), handler.getMethod());
        Mount mount = known.computeIfAbsent(chosen, key -> new Mount(routesOf(key), new ConcurrentHashMap<>()));
        if (mount.routes().isEmpty()) {
            return null;
        }
        String pattern = request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE) instanceof String text
                ? text
                : "/**";
        return blankHit(mount, pattern, RequestLine.methodOf(request)).with(variables(request));
    }

    private static @Nullable String beanNameOf(HandlerMethod handler) {
        if (handler.getBean() instanceof String name) {
            return name;
        }
        HandlerMethod registered = handler.getResolvedFromHandlerMethod();
        return registered == null ? null : beanNameOf(registered);
    }

    /** The compiler knows a lazy bean or a {@code FactoryBean}'s product only by its declared type, such as an interface. */
    private List<CompiledRoute> routesOf(Chosen chosen) {
        Class<?> actual = ClassUtils.getUserClass(chosen.type());
        Class<?> named = chosen.beanName() == null ? null : classes.classOfBean(chosen.beanName());
        // A second servlet may have an unrelated bean of the same name.
        Class<?> declared =
                named != null && (named.isAssignableFrom(actual) || Proxy.isProxyClass(named)) ? named : actual;
        List<CompiledRoute> ofDeclared = routesOf(declared, chosen.method());
        return ofDeclared.isEmpty() ? routesOf(actual, chosen.method()) : ofDeclared;
    }

    private List<CompiledRoute> routesOf(Class<?> type, Method method) {
        List<CompiledRoute> routes = byMethod.get(new MethodKey(type, method));
        return routes != null ? routes : routeOfPackage(type);
    }

    /** For a method that no mapping had when the table was compiled, such as one of a second servlet. */
    private List<CompiledRoute> routeOfPackage(Class<?> type) {
        CompiledRoute mount = table.mountOfPackage(type.getPackageName());
        return mount == null || PackageHandler.isErrorController(type) ? List.of() : List.of(mount);
    }

    private Hit<CompiledRoute> blankHit(Mount mount, String pattern, String httpMethod) {
        for (CompiledRoute route : mount.routes()) {
            if (route.handler() instanceof MountedHandler mounted
                    && mounted.isInPlace()
                    && mounted.patterns().contains(pattern)
                    && route.methods().accepts(httpMethod)) {
                return table.blankHit(route);
            }
        }
        return mount.elsewhere().computeIfAbsent(pattern, other -> atPattern(mount.routes(), other));
    }

    /**
     * For a pattern that no route has: a copy, at that pattern, of the method's route with the most checks.
     */
    private static Hit<CompiledRoute> atPattern(List<CompiledRoute> routes, String pattern) {
        CompiledRoute strictest = Collections.max(
                routes, Comparator.comparingInt(route -> route.getAuth().size()));
        CompiledRoute copy =
                strictest.at(PatternParser.parse(SpringPath.parse(pattern).text()));
        return RouteTree.<CompiledRoute>builder()
                .add(copy.pattern(), copy.methods(), copy)
                .build()
                .blankHits()
                .get(0);
    }

    @SuppressWarnings("unchecked") // The attribute is documented as such a map.
    private static Map<String, String> variables(HttpServletRequest request) {
        Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        return variables == null ? Map.of() : (Map<String, String>) variables;
    }
}
