package dev.beacon.auth;

import dev.beacon.handler.HandlerResolver;
import dev.beacon.handler.HandlerType;
import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the method that a check such as {@code Access::isAdmin} names. */
public final class CheckMethods {

    private static final String CONVERSIONS = "mvcConversionService";

    private final ApplicationContext context;
    private final HandlerResolver classes;
    private final Function<Class<?>, Object> instances;
    private final Authorizer authorizer;

    /** {@code instances} gives the one instance of a class that is no bean. */
    public CheckMethods(
            ApplicationContext context,
            HandlerResolver classes,
            Function<Class<?>, Object> instances,
            Authorizer authorizer) {
        this.context = context;
        this.classes = classes;
        this.instances = instances;
        this.authorizer = authorizer;
    }

    MethodCheck resolve(String text) {
        int colons = text.indexOf("::");
        HandlerType type = classes.type(text.substring(0, colons), null);
        Method method = find(ClassUtils.getUserClass(type.type()), text.substring(colons + 2), text);
        ConversionService conversions = context.containsBean(CONVERSIONS)
                ? context.getBean(CONVERSIONS, ConversionService.class)
                : DefaultConversionService.getSharedInstance();
        List<CheckArgument> arguments = IntStream.range(0, method.getParameterCount())
                .mapToObj(index -> new CheckArgument(text, method, index, conversions, authorizer))
                .toList();
        return new MethodCheck(method, receiver(type, method), arguments);
    }

    private @Nullable Supplier<Object> receiver(HandlerType type, Method method) {
        if (Modifier.isStatic(method.getModifiers())) {
            return null;
        }
        String beanName = type.beanName();
        if (beanName != null) {
            return () -> context.getBean(beanName);
        }
        Object instance = instances.apply(type.type());
        return () -> instance;
    }

    private static Method find(Class<?> type, String name, String text) {
        List<Method> all =
                List.of(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS));
        List<Method> named =
                all.stream().filter(method -> method.getName().equals(name)).toList();
        String check = "The auth check " + Texts.quote(text);
        if (named.isEmpty()) {
            throw new Mistake(
                    check + " names no method of " + type.getName() + ".",
                    Suggestions.didYouMean(
                            name, all.stream().map(Method::getName).toList(), "Name a method that returns a boolean."));
        }
        List<Method> callable = named.stream()
                .filter(method -> !Modifier.isPrivate(method.getModifiers()))
                .toList();
        if (callable.isEmpty()) {
            throw new Mistake(check + " names a private method.", "Make it public or package-private.");
        }
        if (callable.size() > 1) {
            throw new Mistake(check + " fits " + callable.size() + " methods.", "Give the check a name of its own.");
        }
        Method method = callable.get(0);
        if (ClassUtils.resolvePrimitiveIfNecessary(method.getReturnType()) != Boolean.class) {
            throw new Mistake(
                    check + " returns " + method.getReturnType().getSimpleName() + ".", "Make it return a boolean.");
        }
        return method;
    }
}
