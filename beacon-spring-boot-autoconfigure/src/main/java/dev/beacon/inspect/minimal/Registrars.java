package dev.beacon.inspect.minimal;

import dev.beacon.HandlerOptions;
import dev.beacon.RouterDsl;
import dev.beacon.inspect.minimal.MethodCalls.Call;
import dev.beacon.support.ApplicationPackages;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;
import org.springframework.asm.Type;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Finds the beans that register endpoints in code, as with {@code registerMapping} or on an injected {@link RouterDsl}.
 * What a bean injects does not tell: one that takes the handler mapping may only copy its paths to a database, and one
 * that registers may get the mapping from the context. So this follows the calls in the bean's class file.
 */
final class Registrars {

    private static final Set<String> MAPPING_METHODS = Set.of(
            "registerMapping",
            "unregisterMapping",
            "registerHandler",
            "unregisterHandler",
            "registerHandlerMethod",
            "detectHandlerMethods",
            "setRouterFunction");

    private static final Pattern SECURITY_ANNOTATION =
            Pattern.compile("org\\.springframework\\.security\\.access\\..*|jakarta\\.annotation\\.security\\..*");

    private static final String DSL = Type.getDescriptor(RouterDsl.class);

    private final ConfigurableListableBeanFactory beans;
    private final SingletonSupplier<ApplicationPackages> own;
    private final MethodCalls calls = new MethodCalls();
    private final Map<Class<?>, List<Class<?>>> implementations = new HashMap<>();

    /** The methods that are known to lead to no registration, so that each is searched once. */
    private final Set<Code> harmless = new HashSet<>();

    /** The methods of a class that have a name, or all of them. */
    private record Code(Class<?> type, String method) {}

    Registrars(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
        this.own = SingletonSupplier.of(() -> ApplicationPackages.withScanned(beans));
    }

    /** Whether the bean's class, or the code that creates it, registers an endpoint. */
    synchronized boolean includes(String name) {
        Stream<Code> methods = typesOf(name).map(type -> new Code(type, MethodCalls.ALL));
        return Stream.concat(methods, creatorOf(name)).anyMatch(this::registers) || hidesHandler(name);
    }

    /**
     * Whether this method of the bean registers an endpoint. A lambda's code counts as part of the method that created it.
     */
    synchronized boolean registersIn(String name, Object bean, String method) {
        Class<?> type = ClassUtils.getUserClass(AopUtils.getTargetClass(bean));
        return type.isHidden() ? creatorOf(name).anyMatch(this::registers) : registers(new Code(type, method));
    }

    /**
     * In {@code @Bean Api api() { return new ApiController(); }}, the annotations of the controller show only once it
     * exists.
     */
    private boolean hidesHandler(String name) {
        List<Class<?>> declared = typesOf(name).toList();
        return creatorOf(name)
                .flatMap(creator -> calls.of(creator.type, creator.method))
                .filter(Call::isConstructor)
                .map(Call::owner)
                .anyMatch(
                        created -> declared.stream().anyMatch(type -> type != created && type.isAssignableFrom(created))
                                && hasHandlerAnnotation(created));
    }

    private static boolean hasHandlerAnnotation(Class<?> type) {
        return AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                || Stream.<AnnotatedElement>concat(Stream.of(type), Stream.of(type.getDeclaredMethods()))
                        .flatMap(element -> MergedAnnotations.from(element).stream())
                        .map(annotation -> annotation.getType().getName())
                        .anyMatch(SECURITY_ANNOTATION.asMatchPredicate());
    }

    private Stream<Class<?>> typesOf(String name) {
        return Stream.of(name, BeanFactory.FACTORY_BEAN_PREFIX + name)
                .<Class<?>>map(each -> beans.getType(each, false))
                .filter(Objects::nonNull)
                .<Class<?>>map(ClassUtils::getUserClass);
    }

    /** The {@code @Bean} method, or the class that holds the lambda of a {@code registerBean}. */
    private Stream<Code> creatorOf(String name) {
        if (!(beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition)) {
            return Stream.empty();
        }
        Method method = definition.getResolvedFactoryMethod();
        return method != null
                ? Stream.of(new Code(method.getDeclaringClass(), method.getName()))
                : Stream.ofNullable(definition.getInstanceSupplier())
                        .map(supplier -> new Code(supplier.getClass().getNestHost(), MethodCalls.ALL));
    }

    private boolean registers(Code start) {
        Set<Code> seen = new HashSet<>(Set.of(start));
        Deque<Code> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            Code code = waiting.pop();
            for (Call call : calls.of(code.type, code.method).toList()) {
                if (isRegistration(call)) {
                    return true;
                }
                targetsOf(call, code.type)
                        .filter(target -> !harmless.contains(target) && seen.add(target))
                        .forEach(waiting::push);
            }
        }
        harmless.addAll(seen);
        return false;
    }

    private static boolean isRegistration(Call call) {
        Class<?> owner = call.owner();
        return (HandlerMapping.class.isAssignableFrom(owner) && MAPPING_METHODS.contains(call.method()))
                || (owner.getName().equals("jakarta.websocket.server.ServerContainer")
                        && call.method().equals("addEndpoint"))
                || RouterDsl.class.isAssignableFrom(owner)
                || HandlerOptions.class.isAssignableFrom(owner)
                || call.descriptor().contains(DSL);
    }

    /** It follows calls into the application's classes, and within one package of a library. */
    private Stream<Code> targetsOf(Call call, Class<?> caller) {
        Class<?> owner = call.owner();
        if (!isOwn(owner) && !owner.getPackageName().equals(caller.getPackageName())) {
            return Stream.empty();
        }
        if (call.isConstructor()) {
            // Whoever gets the new object, such as an executor, may call any of its methods.
            return Stream.of(new Code(owner, MethodCalls.ALL));
        }
        return Stream.concat(Stream.of(owner), implementationsOf(owner).stream())
                .map(type -> new Code(type, call.method()));
    }

    private boolean isOwn(Class<?> type) {
        return own.obtain().contains(type.getName());
    }

    private List<Class<?>> implementationsOf(Class<?> type) {
        if (!isOwn(type) || !Modifier.isAbstract(type.getModifiers())) {
            return List.of();
        }
        return implementations.computeIfAbsent(
                type,
                key -> Stream.of(beans.getBeanNamesForType(type, true, false))
                        .flatMap(this::typesOf)
                        .toList());
    }
}
