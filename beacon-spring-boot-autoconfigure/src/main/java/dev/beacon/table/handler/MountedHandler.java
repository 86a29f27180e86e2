package dev.beacon.table.handler;

import static java.util.Objects.requireNonNull;

import dev.beacon.path.Parameter;
import dev.beacon.path.PathText;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.SpringPath;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Mistake;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * One path of a mounted method.
 *
 * @param patterns how Spring writes the path. A mapping without one has both {@code ""} and {@code "/"}.
 * @param actionPaths the paths of all of the class's methods that have this name, which {@code only(name)} would mount
 * @param registered whether one of the application's handler mappings has this mapping
 * @param packageName what {@code mountPackage} was given, or null under {@code mount}
 */
public record MountedHandler(
        ResolvedHandler target,
        RequestMappingInfo mapping,
        List<String> patterns,
        SpringPath path,
        List<String> actionPaths,
        boolean registered,
        boolean isInPlace,
        @Nullable String packageName)
        implements ResolvedHandler {

    /** Thousands of mappings share a handful of these. */
    private static final Map<Set<RequestMethod>, MethodSet> METHOD_SETS = new ConcurrentHashMap<>();

    /** The HTTP methods of any mapping, mounted or not. */
    public static MethodSet methodsOf(RequestMappingInfo mapping) {
        return METHOD_SETS.computeIfAbsent(
                mapping.getMethodsCondition().getMethods(),
                methods -> MethodSet.ofOrAny(
                        methods.stream().map(RequestMethod::name).sorted().toList()));
    }

    public static Stream<MountedHandler> allOf(RouteTable table) {
        return table.routes().stream()
                .map(CompiledRoute::handler)
                .filter(MountedHandler.class::isInstance)
                .map(MountedHandler.class::cast);
    }

    /** The routes of each mounted method, in the table's order. */
    public static Map<MethodKey, List<CompiledRoute>> routesByMethod(RouteTable table) {
        Map<MethodKey, List<CompiledRoute>> byMethod = new LinkedHashMap<>();
        for (CompiledRoute route : table.routes()) {
            if (route.handler() instanceof MountedHandler mounted) {
                byMethod.computeIfAbsent(mounted.key(), key -> new ArrayList<>(1))
                        .add(route);
            }
        }
        return byMethod;
    }

    /**
     * The handler of a route with this pattern and these methods. It is in place if they are the same as in Spring's
     * mapping.
     */
    public MountedHandler at(RoutePattern pattern, MethodSet methods) {
        boolean inPlace = registered
                && pattern.domain() == null
                && pattern.path().equals(PathText.ROOT.join(path.text()))
                && methods.equals(httpMethods())
                && pattern.parameters().stream().noneMatch(this::hasRuleOfScope);
        if (!inPlace && mapping.getCustomCondition() != null) {
            throw new Mistake(
                    description() + " has a custom request condition, which only its own handler mapping can ask.",
                    "Mount it where it keeps its URL: outside any prefix, suffix, domain or constraint.");
        }
        return new MountedHandler(target, mapping, patterns, path, actionPaths, registered, inPlace, packageName);
    }

    public MountedHandler withActionPaths(List<String> paths) {
        return new MountedHandler(target, mapping, patterns, path, paths, registered, isInPlace, packageName);
    }

    private boolean hasRuleOfScope(Parameter parameter) {
        return parameter.defaultValue() != null
                || (parameter.constraint() != null && !path.text().contains("{" + parameter.name() + ":"));
    }

    public MethodSet httpMethods() {
        return methodsOf(mapping);
    }

    /**
     * A moved route's values as Spring would give them: {@code *} and {@code ?} capture nothing, and
     * <code>{*rest}</code> keeps its leading and trailing slash.
     */
    public Map<String, String> uriVariables(Map<String, String> ofRoute, String requestPath) {
        Map<String, String> variables = new LinkedHashMap<>(ofRoute);
        path.unnamed().forEach(variables::remove);
        variables.remove("*");
        if (path.rest() != null) {
            String segments = variables.getOrDefault(path.rest(), "");
            boolean slashed = path.form().endsInWildcard() && requestPath.endsWith("/");
            variables.put(path.rest(), (segments.isEmpty() ? "" : "/" + segments) + (slashed ? "/" : ""));
        }
        return variables;
    }

    /**
     * The mapping's {@code name}. Null if another method of the class has the same name, as happens when only the
     * class's annotation gives one.
     */
    public @Nullable String nameAmong(List<MountedHandler> ofClass) {
        String name = mapping.getName();
        boolean isShared = name != null
                && ofClass.stream()
                        .anyMatch(other -> name.equals(other.mapping.getName())
                                && !other.method().equals(method()));
        return isShared ? null : name;
    }

    public MethodKey key() {
        return requireNonNull(MethodKey.of(this));
    }

    @Override
    public String description() {
        return target.description();
    }

    @Override
    public @Nullable String reference() {
        // A route that named the method by text would lose its conditions, and get Beacon's rules for arguments.
        return null;
    }

    @Override
    public Class<?> type() {
        return requireNonNull(target.type());
    }

    @Override
    public Method method() {
        return requireNonNull(target.method());
    }

    @Override
    public boolean isMounted() {
        return true;
    }

    @Override
    public boolean isLeftOut() {
        return target.isLeftOut();
    }

    @Override
    public boolean isSingleton() {
        return target.isSingleton();
    }

    @Override
    public HandlerMethod handlerMethod() {
        return target.handlerMethod();
    }

    @Override
    public @Nullable Object existingBean() {
        return target.existingBean();
    }
}
