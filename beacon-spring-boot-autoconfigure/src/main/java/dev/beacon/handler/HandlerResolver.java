package dev.beacon.handler;

import dev.beacon.Handler;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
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
    private final HandlerMethods methods = new HandlerMethods();
    private final SpringMvc mvc;
    private final ArgumentChecks arguments;

    /** The mapping and the adapter are Spring MVC's own. They are asked for only once routes are compiled. */
    public HandlerResolver(
            ConfigurableApplicationContext context,
            Supplier<RequestMappingHandlerMapping> mapping,
            Supplier<RequestMappingHandlerAdapter> adapter) {
        this(new HandlerBeans(context), mapping, new SpringMvc(adapter));
    }

    private HandlerResolver(HandlerBeans beans, Supplier<RequestMappingHandlerMapping> mapping, SpringMvc mvc) {
        this.beans = beans;
        this.types = new HandlerTypes(beans);
        this.endpoints = new MethodHandlers(beans, methods);
        this.texts = new HandlerTexts(beans, types, methods, endpoints);
        this.mounts = new MountReader(mapping, endpoints);
        this.mvc = mvc;
        this.arguments = new ArgumentChecks(mvc, beans.hasContext());
    }

    /** A resolver that knows no beans and creates nothing. Text that names no class stays text. */
    public static HandlerResolver withoutContext() {
        return new HandlerResolver(
                new HandlerBeans(null), MountReader::plainMapping, new SpringMvc(RequestMappingHandlerAdapter::new));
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

    /**
     * Resolves text such as {@code "Access::isOwner"} for a method that is no handler. Unlike a handler it cannot be left
     * out, so a class that is switched off is a mistake.
     *
     * @param role what messages call the method, such as {@code check}
     */
    public RouteMethod method(String role, String text, @Nullable String namespace) {
        int colons = text.indexOf("::");
        HandlerType owner = type(text.substring(0, colons), namespace);
        Method method = methods.named(owner.type(), text.substring(colons + 2));
        if (Modifier.isPrivate(method.getModifiers())) {
            throw new Mistake(
                    "The %s %s names a private method.".formatted(role, Texts.quote(text)),
                    "Make it public or package-private.");
        }
        beans.refuseSwitchedOff(owner);
        return new RouteMethod(role, text, owner, method, receiver(owner, method), mvc);
    }

    private Supplier<@Nullable Object> receiver(HandlerType owner, Method method) {
        String beanName = owner.beanName();
        if (Modifier.isStatic(method.getModifiers()) || !beans.hasContext()) {
            return () -> null;
        }
        if (beanName != null) {
            return () -> beans.factory().getBean(beanName);
        }
        Object instance = create(owner.type());
        return () -> instance;
    }

    /** The one object of a class that has no bean, shared by all routes. A class that is switched off is a mistake. */
    public Object create(Class<?> type) {
        return beans.create(type);
    }

    /** Whether the class is in one of the application's auto-configuration packages. */
    public boolean isOfApplication(Class<?> type) {
        return types.isOfApplication(type);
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
