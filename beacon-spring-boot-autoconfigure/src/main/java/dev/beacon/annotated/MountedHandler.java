package dev.beacon.annotated;

import static java.util.Objects.requireNonNull;

import dev.beacon.condition.RouteConditions;
import dev.beacon.handler.ResolvedHandler;
import dev.beacon.match.MethodSet;
import dev.beacon.pattern.Parameter;
import dev.beacon.pattern.PathText;
import dev.beacon.pattern.RoutePattern;
import dev.beacon.pattern.SpringPath;
import dev.beacon.table.CompiledRoute;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;

/**
 * One path of a mounted method.
 *
 * @param patterns how Spring writes the path. A mapping without one has both {@code ""} and {@code "/"}.
 * @param registered whether the application's own handler mapping has this mapping
 * @param packageName what {@code mountPackage} was given, or null under {@code mount}
 */
public record MountedHandler(
        ResolvedHandler target,
        RequestMappingInfo mapping,
        MethodSet httpMethods,
        List<String> patterns,
        SpringPath path,
        boolean registered,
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

    /** Whether the route is a mounted method that answers at exactly the URLs that Spring has for it. */
    public static boolean isInPlace(CompiledRoute route) {
        RoutePattern pattern = route.pattern();
        return route.handler() instanceof MountedHandler mounted
                && mounted.registered
                && pattern.domain() == null
                && pattern.path().equals(PathText.ROOT.join(mounted.path.text()))
                && route.methods().equals(mounted.httpMethods())
                && pattern.parameters().stream().noneMatch(mounted::hasRuleOfScope);
    }

    private boolean hasRuleOfScope(Parameter parameter) {
        return parameter.defaultValue() != null
                || (parameter.constraint() != null && !path.text().contains("{" + parameter.name() + ":"));
    }

    @Override
    public boolean isDistinctFrom(ResolvedHandler handler) {
        return handler instanceof MountedHandler other
                && ((path.form().shape().equals(other.path.form().shape())
                                && !(mapping.equals(other.mapping) && patterns.equals(other.patterns)))
                        || !withoutPaths().equals(other.withoutPaths()));
    }

    private RequestMappingInfo withoutPaths() {
        return mapping.mutate().paths().build();
    }

    /** The mapping's {@code name}, unless another method of the class has it too, as all do if it is the class's. */
    public @Nullable String nameAmong(List<MountedHandler> ofClass) {
        String name = mapping.getName();
        boolean isShared = name != null
                && ofClass.stream()
                        .anyMatch(other -> name.equals(other.mapping.getName())
                                && !other.method().equals(method()));
        return isShared ? null : name;
    }

    @Override
    public RouteConditions conditions() {
        return RouteConditions.of(mapping);
    }

    /** Null under Ant patterns. */
    public @Nullable PathPattern parsedPattern() {
        return AnnotatedPath.parsed(mapping, patterns.get(0));
    }

    /** Whether Spring's handler is this same method. */
    public boolean calls(HandlerMethod handler) {
        return method().getName().equals(handler.getMethod().getName())
                && MethodKey.of(handler).equals(MethodKey.of(this));
    }

    @Override
    public String description() {
        return target.description();
    }

    @Override
    public @Nullable String reference() {
        // Named by text, the method would lose its conditions and get Beacon's rules for arguments.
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
    public boolean isOfPackage() {
        return packageName != null;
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
}
