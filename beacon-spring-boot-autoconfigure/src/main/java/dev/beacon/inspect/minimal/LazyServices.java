package dev.beacon.inspect.minimal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Puts a proxy in the place of each service, which creates the real bean on the first call. So a filter can inject a
 * repository without a database, and a migration that another bean merely depends on never runs. A service is any
 * singleton that is not part of the web layer.
 */
final class LazyServices implements InstantiationAwareBeanPostProcessor {

    /**
     * A bean with a supertype whose name starts like this gets no proxy, since the report or Spring looks at its class.
     */
    private static final List<String> WEB_LAYER = List.of(
            // Micrometer calls package-private methods of a registry, which a proxy cannot pass on.
            "io.micrometer.core.instrument.MeterRegistry",
            "jakarta.servlet.",
            "org.aopalliance.",
            "org.springframework.aop.",
            "org.springframework.beans.factory.config.",
            "org.springframework.boot.web.",
            "org.springframework.core.convert.",
            "org.springframework.format.",
            "org.springframework.http.converter.",
            "org.springframework.security.access.",
            "org.springframework.security.authorization.",
            "org.springframework.security.config.",
            "org.springframework.security.web.",
            "org.springframework.web.");

    /**
     * The method is protected, but no public one creates a bean whose name is taken.
     */
    private static final Method CREATE_BEAN = Objects.requireNonNull(ReflectionUtils.findMethod(
            AbstractBeanFactory.class, "createBean", String.class, RootBeanDefinition.class, Object[].class));

    private final ConfigurableListableBeanFactory beans;
    private final Registrars registrars;
    private final Set<String> configurations;
    private final Set<String> beingCreated = ConcurrentHashMap.newKeySet();

    LazyServices(ConfigurableListableBeanFactory beans, Registrars registrars) {
        this.beans = beans;
        this.registrars = registrars;
        this.configurations = Stream.of(beans.getBeanDefinitionNames())
                .map(name -> beans.getBeanDefinition(name).getFactoryBeanName())
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> beanClass, String name) {
        Class<?> type = ClassUtils.getUserClass(beanClass);
        if (!beans.containsBeanDefinition(name)
                || !beans.getMergedBeanDefinition(name).isSingleton()
                || beingCreated.contains(name)
                || configurations.contains(name)
                || !isService(type)
                || registrars.includes(name)) {
            return null;
        }
        Supplier<Object> real = SingletonSupplier.of(() -> create(name))::obtain;
        return FactoryBean.class.isAssignableFrom(type)
                ? lazyFactory(type, beans.getType(name, false), real)
                : proxy(type, forwardingTo(real));
    }

    /**
     * Returns {@code null} for the real bean, which skips the later post-processors. They have already wrapped its proxy.
     */
    @Override
    public @Nullable Object postProcessAfterInitialization(Object bean, String name) {
        return beingCreated.contains(name) ? null : bean;
    }

    /**
     * A proxy for a {@code FactoryBean}, such as a Spring Data repository's. Spring asks for its product at once, so that is a proxy too.
     */
    private @Nullable Object lazyFactory(Class<?> type, @Nullable Class<?> productType, Supplier<Object> real) {
        if (productType == null || !isService(productType)) {
            return null;
        }
        return proxy(type, call -> {
            Class<?> asked = call.getArguments().length == 1 && call.getArguments()[0] instanceof Class<?> one
                    ? one
                    : productType;
            return switch (call.getMethod().getName()) {
                case "getObject" -> {
                    ReflectionUtils.makeAccessible(call.getMethod());
                    Supplier<Object> product = () -> Objects.requireNonNull(
                            ReflectionUtils.invokeMethod(call.getMethod(), real.get(), call.getArguments()));
                    Class<?> given = asked.isAssignableFrom(productType) ? productType : asked;
                    yield proxy(given, forwardingTo(SingletonSupplier.of(product)::obtain));
                }
                case "getObjectType" -> productType;
                // Since Spring 7, the factory of an EntityManagerFactory also gives the EntityManager and the like.
                case "supportsType" -> asked.isAssignableFrom(productType) || (isJpa(asked) && isJpa(productType));
                case "isSingleton" -> true;
                case "isPrototype", "isEagerInit" -> false;
                default -> forwardingTo(real).invoke(call);
            };
        });
    }

    private static boolean isJpa(Class<?> type) {
        return type.getName().startsWith("jakarta.persistence.");
    }

    private Object proxy(Class<?> type, MethodInterceptor calls) {
        ProxyFactory factory = new ProxyFactory();
        factory.setTargetClass(type);
        factory.setProxyTargetClass(true);
        // Opaque, so that a post-processor wraps the proxy. Advice that it added to this one would never be reached.
        factory.setOpaque(true);
        factory.addAdvice(calls);
        return factory.getProxy(beans.getBeanClassLoader());
    }

    private static MethodInterceptor forwardingTo(Supplier<Object> real) {
        return call -> AopUtils.invokeJoinpointUsingReflection(real.get(), call.getMethod(), call.getArguments());
    }

    private Object create(String name) {
        if (!beingCreated.add(name)) {
            throw new BeanCurrentlyInCreationException(name);
        }
        try {
            // As a prototype, since the proxy is the singleton of this name.
            RootBeanDefinition definition =
                    ((RootBeanDefinition) beans.getMergedBeanDefinition(name)).cloneBeanDefinition();
            definition.setScope(RootBeanDefinition.SCOPE_PROTOTYPE);
            ReflectionUtils.makeAccessible(CREATE_BEAN);
            return Objects.requireNonNull(ReflectionUtils.invokeMethod(CREATE_BEAN, beans, name, definition, null));
        } finally {
            beingCreated.remove(name);
        }
    }

    private static boolean isService(Class<?> type) {
        Stream<Class<?>> supertypes = Stream.concat(
                Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass),
                ClassUtils.getAllInterfacesForClassAsSet(type).stream().flatMap(LazyServices::withSuperinterfaces));
        return !type.getName().startsWith("java.")
                && !type.isAnnotationPresent(ConfigurationProperties.class)
                && supertypes.noneMatch(
                        each -> isBeacons(each) || WEB_LAYER.stream().anyMatch(each.getName()::startsWith))
                && canBeProxied(type);
    }

    private static Stream<Class<?>> withSuperinterfaces(Class<?> type) {
        return Stream.concat(
                Stream.of(type), Stream.of(type.getInterfaces()).flatMap(LazyServices::withSuperinterfaces));
    }

    /** Whether the class is the library's. Its name alone does not tell, as an application may use the same package. */
    static boolean isBeacons(Class<?> type) {
        return type.getName().startsWith("dev.beacon.")
                && Objects.equals(
                        type.getProtectionDomain().getCodeSource(),
                        LazyServices.class.getProtectionDomain().getCodeSource());
    }

    /** A proxy would lose an interface's type arguments, and give empty values for fields and from final methods. */
    private static boolean canBeProxied(Class<?> type) {
        if (type.isSealed() || type.isInterface()) {
            return !type.isSealed() && (type.getTypeParameters().length == 0 || type == FactoryBean.class);
        }
        return !Modifier.isFinal(type.getModifiers())
                && Stream.of(type.getDeclaredConstructors()).anyMatch(each -> !Modifier.isPrivate(each.getModifiers()))
                && Stream.of(type.getMethods())
                        .noneMatch(method -> method.getDeclaringClass() != Object.class
                                && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == Modifier.FINAL)
                && Stream.concat(Stream.of(type.getFields()), Stream.of(type.getDeclaredFields()))
                        .noneMatch(LazyServices::mayBeReadByOthers);
    }

    /**
     * Whether other classes may read the field. An injected bean or a logger is taken as the class's own, even if not private.
     */
    private static boolean mayBeReadByOthers(Field field) {
        return (field.getModifiers() & (Modifier.PRIVATE | Modifier.PROTECTED | Modifier.STATIC)) == 0
                && !field.isSynthetic()
                && !field.isAnnotationPresent(Autowired.class)
                && !field.getType().getSimpleName().startsWith("Log");
    }
}
