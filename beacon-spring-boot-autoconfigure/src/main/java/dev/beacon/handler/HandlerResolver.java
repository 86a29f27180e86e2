package dev.beacon.handler;

import dev.beacon.Handler;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Finds handlers without creating their beans. Each method throws a {@code Mistake} for what cannot be called. What it
 * finds is kept, so a handler that many routes share is looked at once.
 */
public final class HandlerResolver implements DisposableBean {

    private final HandlerBeans beans;
    private final HandlerTypes types;
    private final MethodHandlers endpoints;
    private final HandlerTexts texts;
    private final MethodReferences references = new MethodReferences();
    private final MountReader mounts;
    private final ArgumentChecks arguments;

    /** The mapping and the adapter are Spring MVC's own. They are asked for only once routes are compiled. */
    public HandlerResolver(
            ConfigurableApplicationContext context,
            Supplier<RequestMappingHandlerMapping> mapping,
            Supplier<RequestMappingHandlerAdapter> adapter) {
        this(new HandlerBeans(context), mapping, ArgumentChecks.of(adapter));
    }

    private HandlerResolver(
            HandlerBeans beans, Supplier<RequestMappingHandlerMapping> mapping, ArgumentChecks arguments) {
        HandlerMethods methods = new HandlerMethods();
        this.beans = beans;
        this.types = new HandlerTypes(beans);
        this.endpoints = new MethodHandlers(beans, methods);
        this.texts = new HandlerTexts(beans, types, methods, endpoints);
        this.mounts = new MountReader(mapping, endpoints);
        this.arguments = arguments;
    }

    /** A resolver that knows no beans and creates nothing. Text that names no class stays text. */
    public static HandlerResolver withoutContext() {
        return new HandlerResolver(new HandlerBeans(null), MountReader::plainMapping, ArgumentChecks.withoutContext());
    }

    /** Resolves a lambda, or what {@code Handler.to} returned. */
    public ResolvedHandler resolve(Handler handler) {
        if (handler instanceof Supplier<?> supplier
                && handler.getClass().getPackage() == Handler.class.getPackage()
                && supplier.get() instanceof Serializable reference) {
            MethodReferences.Target target = references.read(reference);
            return target.instance() != null
                    ? endpoints.bound(target.instance(), target.method())
                    : endpoints.of(types.of(target.type()), target.method());
        }
        return new FunctionHandler(handler, null);
    }

    /**
     * Resolves text such as {@code "UserController::show"}.
     *
     * @param controller the scope's {@code withController}, a class or a name
     * @param namespace the scope's {@code withNamespace}
     */
    public ResolvedHandler resolve(String reference, @Nullable Object controller, @Nullable String namespace) {
        return texts.resolve(reference, controller, namespace);
    }

    /** Resolves a method that was found by reflection. */
    public ResolvedHandler resolve(HandlerType type, Method method) {
        return endpoints.of(type, method);
    }

    /** Resolves a class, or the name of a class or bean. */
    public HandlerType type(Object classOrName, @Nullable String namespace) {
        if (classOrName instanceof Class<?> type) {
            return types.of(type);
        }
        String name = classOrName.toString().strip();
        HandlerType found = types.find(name, namespace);
        if (found == null) {
            throw types.unknown(name);
        }
        return found;
    }

    /** Reads the class's {@code @RequestMapping} methods. */
    public List<MountedMethod> mount(HandlerType type) {
        return mounts.read(type);
    }

    /**
     * Checks that a route with these parameters and attributes can supply the endpoint's arguments.
     *
     * @param mayBeAbsent the parameters that are optional and have no default
     */
    public void checkArguments(
            ResolvedHandler endpoint, Set<String> parameters, Set<String> mayBeAbsent, Map<String, Object> attributes) {
        if (endpoint instanceof MethodHandler method && !method.isOutsideSlice()) {
            arguments.check(method, parameters, mayBeAbsent, attributes);
        }
    }

    @Override
    public void destroy() {
        beans.destroy();
    }
}
