package dev.beacon.compile.bean;

import static java.util.Objects.requireNonNull;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.handler.ControllerClasses;
import dev.beacon.table.kotlin.KotlinFunctions;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** The application's beans, as far as handlers need them. Looking at them creates none. */
public final class HandlerBeans {

    /** Boot's test support sets a property named after the bootstrapper: here that of Boot 4, then of Boot 3. */
    private static final List<String> SLICE_PROPERTIES = List.of(
            "org.springframework.boot.webmvc.test.autoconfigure.WebMvcTestContextBootstrapper",
            "org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTestContextBootstrapper");

    private final @Nullable ConfigurableApplicationContext context;
    private final ConfigurableListableBeanFactory factory;
    private final ApplicationClasses application;
    private final boolean slice;
    private final Supplier<Map<String, Class<?>>> classes = SingletonSupplier.of(this::readClasses);
    private final Map<Class<?>, Boolean> switchedOff = new ConcurrentHashMap<>();
    private final Map<Class<?>, Object> created = new LinkedHashMap<>();

    public HandlerBeans(@Nullable ConfigurableApplicationContext context) {
        this.context = context;
        this.factory = context != null ? context.getBeanFactory() : new DefaultListableBeanFactory();
        this.application =
                new ApplicationClasses(factory, context != null ? context : new PathMatchingResourcePatternResolver());
        this.slice = context != null && SLICE_PROPERTIES.stream().anyMatch(context.getEnvironment()::containsProperty);
    }

    public boolean hasContext() {
        return context != null;
    }

    public boolean isSlice() {
        return slice;
    }

    public @Nullable MessageSource messages() {
        return context;
    }

    public ConfigurableListableBeanFactory factory() {
        return factory;
    }

    public ApplicationClasses application() {
        return application;
    }

    /** Each bean's own class, behind any proxy, by the bean's name. */
    Map<String, Class<?>> classes() {
        return classes.get();
    }

    /** The class whose methods run: the bean's own where it is a subclass that the application wrote. */
    public Class<?> classOf(HandlerType owner) {
        Class<?> own = owner.beanName() == null ? null : classes().get(owner.beanName());
        return own != null && owner.type().isAssignableFrom(own) && !own.isSynthetic() && !Proxy.isProxyClass(own)
                ? own
                : owner.type();
    }

    /** The bean of this name or alias. */
    public @Nullable HandlerType named(String name) {
        return Stream.concat(Stream.of(name), Stream.of(factory.getAliases(name)))
                .filter(classes()::containsKey)
                .map(bean -> new HandlerType(requireNonNull(classes().get(bean)), bean))
                .findFirst()
                .orElse(null);
    }

    /**
     * The beans that a class may mean: those of exactly that class, or else of its subclasses. Among several, a primary
     * one wins.
     */
    public List<String> namesOf(Class<?> type) {
        List<String> names =
                classes().keySet().stream().filter(name -> isA(name, type)).toList();
        return prefer(prefer(names, name -> classes().get(name) == type), this::isPrimary);
    }

    /** The singleton that is {@code instance}, or a proxy of it. */
    public @Nullable String nameOf(Object instance) {
        for (String name : classes().keySet()) {
            for (Object bean = factory.getSingleton(name);
                    bean != null;
                    bean = AopProxyUtils.getSingletonTarget(bean)) {
                if (bean == instance) {
                    return name;
                }
            }
        }
        return null;
    }

    /**
     * Whether the class has no bean because of {@code @Profile} or another bean condition.
     */
    public boolean isSwitchedOff(HandlerType owner) {
        return context != null
                && owner.beanName() == null
                && switchedOff.computeIfAbsent(owner.type(), new BeanConditions(context, application)::switchOff);
    }

    /**
     * Whether a test slice or a bean condition may be why no bean has this name.
     */
    public boolean mayBeLeftOut(String beanName) {
        return slice || (context != null && new BeanConditions(context, application).switchOffBean(beanName));
    }

    /** What to call a handler on, or {@code null} where its class is switched off or a test has no such object. */
    public @Nullable Receiver receiver(HandlerType owner, Method method) {
        Object kotlinObject = KotlinFunctions.objectOf(method);
        if (kotlinObject != null && !isSwitchedOff(owner)) {
            return Receiver.of(kotlinObject);
        }
        if (owner.beanName() != null) {
            return new Receiver(factory, owner.beanName());
        }
        if (isSwitchedOff(owner)) {
            return null;
        }
        if (Modifier.isStatic(method.getModifiers())) {
            return Receiver.NONE;
        }
        if (context == null || (slice && AnnotatedElementUtils.hasAnnotation(owner.type(), Component.class))) {
            return null;
        }
        try {
            return Receiver.of(create(owner.type()));
        } catch (Mistake mistake) {
            if (slice) {
                return null;
            }
            throw mistake;
        }
    }

    public void refuseSwitchedOff(HandlerType owner) {
        if (isSwitchedOff(owner)) {
            throw new Mistake(
                    owner.type().getSimpleName() + " is switched off by its @Profile or another bean condition.",
                    "Switch it on, or declare the routes that use it under the same condition.");
        }
    }

    /** The one object of a class that has no bean. Beacon creates the application's classes nowhere else. */
    public synchronized Object create(Class<?> type) {
        refuseSwitchedOff(new HandlerType(type, null));
        try {
            return created.computeIfAbsent(type, factory::createBean);
        } catch (BeansException ex) {
            String reason = Modifier.isAbstract(type.getModifiers())
                    ? "it is abstract"
                    : Texts.printable(
                            NestedExceptionUtils.getMostSpecificCause(ex).getMessage());
            throw new Mistake(
                    "%s is no bean, and cannot be created: %s."
                            .formatted(type.getSimpleName(), StringUtils.trimTrailingCharacter(reason, '.')),
                    "Declare a bean of that type, or give it a constructor that takes only beans.");
        }
    }

    /** Runs the destruction callbacks of the objects that were created here. */
    public synchronized void destroy() {
        created.values()
                .forEach(instance -> factory.destroyBean(
                        Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(instance), instance)));
        created.clear();
    }

    private boolean isA(String name, Class<?> type) {
        return type.isAssignableFrom(requireNonNull(classes().get(name)))
                || (type.isInterface() && factory.isTypeMatch(name, type));
    }

    private boolean isPrimary(String name) {
        return factory.containsBeanDefinition(name)
                && factory.getMergedBeanDefinition(name).isPrimary();
    }

    private Map<String, Class<?>> readClasses() {
        Map<String, Class<?>> found = new TreeMap<>();
        for (String name : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(factory, Object.class, true, false)) {
            Class<?> type = BeanFactoryUtils.isFactoryDereference(name) ? null : targetClass(name);
            if (type == null) {
                continue;
            }
            if (ScopedProxyUtils.isScopedTarget(name)) {
                found.put(ScopedProxyUtils.getOriginalBeanName(name), ClassUtils.getUserClass(type));
            } else {
                found.putIfAbsent(name, ClassUtils.getUserClass(type));
            }
        }
        return found;
    }

    private @Nullable Class<?> targetClass(String name) {
        // The factory knows what is behind its own proxies, but not behind one that a bean method returned.
        Object singleton = factory.getSingleton(name);
        if (singleton != null && AopUtils.isAopProxy(singleton)) {
            return ControllerClasses.behind(singleton.getClass(), AopProxyUtils.ultimateTargetClass(singleton));
        }
        Class<?> type = AutoProxyUtils.determineTargetClass(factory, name);
        return type == null ? null : ControllerClasses.behind(type, type);
    }

    /**
     * The candidates that pass the test, or all of them if none does.
     */
    public static <T> List<T> prefer(List<T> candidates, Predicate<T> test) {
        List<T> preferred = candidates.stream().filter(test).toList();
        return preferred.isEmpty() ? candidates : preferred;
    }

    /** Where to get the object on which a handler method is called. */
    public record Receiver(BeanFactory factory, String name) {

        /** Stands in for the instance that Spring asks for, where a static method's class has none. */
        static final Receiver NONE = of(new StaticMethods());

        /** An object that is no bean. It gets a factory of its own, so that Spring treats it just like one. */
        public static Receiver of(Object instance) {
            return new Receiver(new StaticListableBeanFactory(Map.of("handler", instance)), "handler");
        }

        /** The object's class as callers see it: a proxy's, where it is already known to have one. */
        public Class<?> exposedType() {
            return requireNonNull(factory.getType(name));
        }

        private static final class StaticMethods {}
    }
}
