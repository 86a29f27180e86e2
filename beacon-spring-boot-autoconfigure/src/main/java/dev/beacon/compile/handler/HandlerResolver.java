package dev.beacon.compile.handler;

import static dev.beacon.support.Texts.quote;
import static java.util.Objects.requireNonNull;

import dev.beacon.Handler;
import dev.beacon.RouteRequest;
import dev.beacon.compile.bean.HandlerBeans;
import dev.beacon.compile.bean.HandlerType;
import dev.beacon.compile.bean.TypeFinder;
import dev.beacon.compile.handler.MethodHandlers.MethodHandler;
import dev.beacon.serve.handler.FunctionHandler;
import dev.beacon.serve.handler.RouteMethod;
import dev.beacon.serve.handler.SpringMvc;
import dev.beacon.support.Mistake;
import dev.beacon.table.handler.ControllerClasses;
import dev.beacon.table.handler.ResolvedHandler;
import dev.beacon.table.handler.RouteInputs;
import dev.beacon.table.kotlin.KotlinFunctions;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/**
 * Finds handlers without creating their beans. Each method throws a {@code Mistake} for what cannot be called. What it
 * finds is kept, so a handler that many routes share is looked at once.
 */
public final class HandlerResolver implements ControllerClasses, DisposableBean {

    private static final Pattern FORM =
            Pattern.compile("\\s*([^\\s:@()]+)\\s*(?:(?:::|@)\\s*(\\p{javaJavaIdentifierPart}+)\\s*)?");

    private final HandlerBeans beans;
    private final TypeFinder types;
    private final MethodHandlers methodHandlers;
    private final Map<ScopedText, ResolvedHandler> byText = new ConcurrentHashMap<>();
    private final MethodFinder methods = new MethodFinder();
    private final SpringMvc mvc;
    private final ArgumentVerifier arguments;

    /** For a {@code null} context, see {@link #withoutContext()}. */
    public HandlerResolver(@Nullable ConfigurableApplicationContext context) {
        this.beans = new HandlerBeans(context);
        this.types = new TypeFinder(beans);
        this.methodHandlers = new MethodHandlers(beans, methods);
        this.mvc = new SpringMvc(context);
        this.arguments = new ArgumentVerifier(mvc, beans.hasContext());
    }

    /** A resolver that knows no beans and creates nothing. Text that names no class stays text. */
    public static HandlerResolver withoutContext() {
        return new HandlerResolver(null);
    }

    /** Resolves a lambda, or what {@code Handler.to} returned. */
    public ResolvedHandler resolve(Handler handler) {
        MethodFinder.Referent target = referent(handler);
        if (target != null) {
            return target.instance() != null
                    ? methodHandlers.bound(target.instance(), target.method())
                    : methodHandlers.of(types.of(target.type()), target.method());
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
        return byText.computeIfAbsent(new ScopedText(reference, controller, namespace), this::read);
    }

    /** Resolves a method that was found by reflection. */
    public ResolvedHandler resolve(HandlerType type, Method method) {
        return methodHandlers.of(type, method);
    }

    /** Resolves a class, or the name of a class or bean. */
    public HandlerType type(Object classOrName, @Nullable String namespace) {
        Object name = classOrName instanceof String text ? text.strip() : classOrName;
        HandlerType found = types.find(name, namespace);
        if (found == null) {
            throw types.unknown(name.toString());
        }
        return found;
    }

    /**
     * Resolves text such as {@code "Access::isOwner"} for a method that is no handler. Unlike a handler it cannot be left
     * out, so a class that is switched off is a mistake.
     *
     * @param role what messages call the method, such as {@code check}
     * @param ownParameter for a finder, the parameter whose object it finds
     */
    public RouteMethod method(String role, @Nullable String ownParameter, String text, @Nullable String namespace) {
        int colons = text.indexOf("::");
        HandlerType owner = type(text.substring(0, colons), namespace);
        return method(role, ownParameter, text, owner, methods.named(owner.type(), text.substring(colons + 2)));
    }

    /**
     * Resolves the method behind {@code Handler.to} or {@code AuthCheck.by}. It is {@code null} for any other object.
     */
    public @Nullable RouteMethod referredMethod(String role, @Nullable String ownParameter, Object given) {
        MethodFinder.Referent target = referent(given);
        if (target == null) {
            return null;
        }
        Object instance = target.instance();
        String beanName = instance == null ? null : beans.nameOf(instance);
        String text = MethodVerifier.describe(target.type(), target.method());
        if (instance != null && beanName == null) {
            return new RouteMethod(
                    role, ownParameter, text, null, instance.getClass(), target.method(), () -> instance, mvc);
        }
        HandlerType owner = beanName == null ? types.of(target.type()) : requireNonNull(beans.named(beanName));
        return method(
                role, ownParameter, MethodVerifier.describe(owner.type(), target.method()), owner, target.method());
    }

    private MethodFinder.@Nullable Referent referent(Object given) {
        return isMadeByTo(given.getClass()) ? methods.referredBy(((Supplier<?>) given).get()) : null;
    }

    private RouteMethod method(
            String role, @Nullable String ownParameter, String text, HandlerType owner, Method method) {
        if (Modifier.isPrivate(method.getModifiers())) {
            throw new Mistake(
                    "The %s %s names a private method.".formatted(role, quote(text)),
                    "Make it public or package-private.");
        }
        beans.refuseSwitchedOff(owner);
        String reference = methodHandlers.reference(owner, method);
        return new RouteMethod(role, ownParameter, text, reference, owner.type(), method, receiver(owner, method), mvc);
    }

    private Supplier<@Nullable Object> receiver(HandlerType owner, Method method) {
        String beanName = owner.beanName();
        if (Modifier.isStatic(method.getModifiers()) || !beans.hasContext()) {
            return () -> KotlinFunctions.objectOf(method);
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

    /**
     * Whether the class has no bean because of {@code @Profile} or another bean condition.
     */
    public boolean isSwitchedOff(HandlerType type) {
        return beans.isSwitchedOff(type);
    }

    /** Whether there is an application, without which a class that is given by its name may stay unknown. */
    public boolean hasContext() {
        return beans.hasContext();
    }

    /** Whether this is a test with none of the application's beans, or with a slice of them. */
    public boolean lacksBeans() {
        return !beans.hasContext() || beans.isSlice();
    }

    /** Whether the class is in one of the application's auto-configuration packages. */
    public boolean isOfApplication(Class<?> type) {
        return beans.application().contains(type);
    }

    /** Resolves a method that Spring maps, and that a route takes over. */
    public ResolvedHandler mounted(HandlerType type, Method method) {
        return methodHandlers.mounted(type, method);
    }

    /** Checks that a route can supply the handler's arguments. */
    public void checkArguments(ResolvedHandler handler, RouteInputs inputs) {
        if (handler instanceof MethodHandler method && !method.isLeftOut()) {
            arguments.check(method, inputs);
        } else if (handler.isMounted() && !handler.isLeftOut()) {
            arguments.checkMounted(handler, inputs.bindings());
        }
    }

    /** The service that converts handlers' arguments. */
    public ConversionService conversions() {
        return mvc.conversions();
    }

    /** Whether the context is a test slice, which lacks most of the application's beans. */
    public boolean isSlice() {
        return beans.isSlice();
    }

    /**
     * A placeholder for the handler of a route that is not served.
     */
    public ResolvedHandler leftOut(ResolvedHandler handler) {
        return new TextHandler(handler.description(), true);
    }

    @Override
    public @Nullable Class<?> classOfBean(String name) {
        HandlerType bean = beans.named(name);
        return bean == null ? null : bean.type();
    }

    @Override
    public void destroy() {
        beans.destroy();
    }

    private ResolvedHandler read(ScopedText key) {
        Matcher form = FORM.matcher(key.text());
        if (!form.matches()) {
            throw new Mistake(
                    quote(key.text()) + " is not a handler.",
                    "Write a class or bean and its method, as in 'UserController::show'.");
        }
        String name = form.group(1);
        if (form.group(2) != null) {
            return named(name, form.group(2), key);
        }
        if (key.controller() != null && !TypeFinder.isClassName(name) && !isFunctionBean(name, key)) {
            return named(key.controller(), name, key);
        }
        HandlerType handlers = types.find(name, key.namespace());
        return handlers != null ? alone(handlers) : unknown(name, key);
    }

    /** Whether a bare name under {@code withController} means a {@code Handler} bean. A method comes first. */
    private boolean isFunctionBean(String name, ScopedText key) {
        HandlerType bean = beans.named(name);
        if (bean == null || !Handler.class.isAssignableFrom(bean.type())) {
            return false;
        }
        HandlerType controller = types.find(requireNonNull(key.controller()), key.namespace());
        return controller == null || !methods.has(controller.type(), name);
    }

    private ResolvedHandler named(Object classOrName, String name, ScopedText key) {
        HandlerType handlers = types.find(classOrName, key.namespace());
        return handlers != null
                ? methodHandlers.of(handlers, methods.named(handlers.type(), name))
                : unknown(classOrName.toString(), key);
    }

    private ResolvedHandler alone(HandlerType handlers) {
        Class<?> type = handlers.type();
        if (!Handler.class.isAssignableFrom(type)) {
            return methodHandlers.of(handlers, methods.only(type));
        }
        String beanName = handlers.beanName();
        if (beanName != null && isMadeByTo(type)) {
            throw new Mistake(
                    "The bean " + quote(beanName) + " is a to(...), which only names a method.",
                    "Name that method here, as in 'UserController::show'.");
        }
        if (beanName != null && (type.isInterface() || type.isSynthetic() || type.isAnonymousClass())) {
            return new FunctionHandler(
                    request -> beans.factory().getBean(beanName, Handler.class).handle(request), beanName);
        }
        return methodHandlers.of(handlers, ClassUtils.getMethod(Handler.class, "handle", RouteRequest.class));
    }

    /**
     * Whether this is the class of a result of {@code Handler.to} or {@code AuthCheck.by}, which supplies the method
     * reference.
     */
    private static boolean isMadeByTo(Class<?> type) {
        return Supplier.class.isAssignableFrom(type) && type.getPackage() == Handler.class.getPackage();
    }

    private ResolvedHandler unknown(String name, ScopedText key) {
        if (!beans.hasContext() || (!TypeFinder.isClassName(name) && beans.mayBeLeftOut(name))) {
            return new TextHandler(key.text(), beans.hasContext());
        }
        throw types.unknown(name);
    }

    private record ScopedText(
            String text,
            @Nullable Object controller,
            @Nullable String namespace) {}

    /** A handler of which only the text is known, because there is no application context or its bean is left out. */
    private record TextHandler(String description, boolean isLeftOut) implements ResolvedHandler {

        @Override
        public String reference() {
            return description;
        }

        @Override
        public HandlerMethod handlerMethod() {
            throw MethodHandlers.notInTest(quote(description));
        }
    }
}
