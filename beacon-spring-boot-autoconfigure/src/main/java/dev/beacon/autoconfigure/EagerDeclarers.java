package dev.beacon.autoconfigure;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouteMistake;
import dev.beacon.RouterDsl;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.CannotLoadBeanClassException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.UnsatisfiedDependencyException;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.beans.factory.support.ScopeNotActiveException;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/**
 * Makes sure that each bean which injects {@link RouterDsl} is created before the routes are compiled. A lazy bean, a
 * prototype or the product of a {@code FactoryBean} would otherwise declare its routes and guards too late, or never.
 */
final class EagerDeclarers implements BeanFactoryPostProcessor, BeanPostProcessor, SmartInitializingSingleton {

    private final List<Runnable> creations = new ArrayList<>();
    private final Set<String> notYetCreated = ConcurrentHashMap.newKeySet();

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        // Boot has just marked beans as lazy, which the cached merged definitions do not show yet.
        beans.clearMetadataCache();
        for (String name : beans.getBeanDefinitionNames()) {
            if (declaresOnDemand(name, beans)) {
                // So that a singleton declares in its usual turn, which keeps the order of the routes.
                beans.getBeanDefinition(name).setLazyInit(false);
                notYetCreated.add(name);
                creations.add(() -> createOnce(name, beans));
            }
        }
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        notYetCreated.remove(name);
        return bean;
    }

    /** Runs before the table's loader, whose bean is defined later. */
    @Override
    public void afterSingletonsInstantiated() {
        creations.forEach(Runnable::run);
    }

    private void createOnce(String name, ConfigurableListableBeanFactory beans) {
        try {
            if (notYetCreated.contains(name) || beans.isSingleton(name)) {
                beans.getBean(name);
            }
        } catch (ScopeNotActiveException ex) {
            throw new InvalidRoutesException(List.of(new RouteMistake(
                    IgnoredRoutesBeans.sourceOf(name),
                    "This bean injects RouterDsl, but its scope is not active at the start, so it can declare nothing.",
                    "Make it a singleton, or move its declarations to a Routes bean.")));
        } catch (UnsatisfiedDependencyException ex) {
            // A prototype may take arguments, as in getBean(name, tenant). Then only its caller can create it.
            if (!beans.isPrototype(name)) {
                throw ex;
            }
        }
    }

    /** Whether the bean uses the DSL, and Spring would create it only when something asks for it. */
    private static boolean declaresOnDemand(String name, ConfigurableListableBeanFactory beans) {
        try {
            BeanDefinition definition = beans.getMergedBeanDefinition(name);
            boolean factory = !definition.isAbstract() && beans.isFactoryBean(name);
            if (definition.isAbstract() || (definition.isSingleton() && !definition.isLazyInit() && !factory)) {
                return false;
            }
            return usesDsl(beans.getType(name, false))
                    || (factory && usesDsl(beans.getType(BeanFactory.FACTORY_BEAN_PREFIX + name, false)))
                    || factoryMethods(definition, beans).anyMatch(EagerDeclarers::takesDsl);
        } catch (CannotLoadBeanClassException | IllegalStateException | LinkageError | TypeNotPresentException ex) {
            // The class mentions a library that is absent, so Spring could not inject into it either.
            return false;
        }
    }

    /** The {@code @Bean} method and its overloads, among which Spring chooses only when it creates the bean. */
    private static Stream<Method> factoryMethods(BeanDefinition definition, BeanFactory beans) {
        if (!(definition instanceof RootBeanDefinition root) || root.getFactoryMethodName() == null) {
            return Stream.empty();
        }
        Class<?> owner = root.getFactoryBeanName() != null
                ? beans.getType(root.getFactoryBeanName(), false)
                : root.hasBeanClass() ? root.getBeanClass() : null;
        Stream<Method> overloads = Stream.ofNullable(owner)
                .flatMap(type -> Stream.of(ReflectionUtils.getAllDeclaredMethods(type)))
                .filter(root::isFactoryMethod);
        return Stream.concat(Stream.ofNullable(root.getResolvedFactoryMethod()), overloads);
    }

    private static boolean usesDsl(@Nullable Class<?> type) {
        return type != null
                && (isDsl(type)
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(EagerDeclarers::takesDsl)
                        || Stream.of(type.getDeclaredFields()).anyMatch(field -> isDsl(field.getGenericType()))
                        || Stream.of(type.getDeclaredMethods())
                                .anyMatch(method -> method.getAnnotations().length > 0 && takesDsl(method))
                        || usesDsl(type.getSuperclass()));
    }

    private static boolean takesDsl(Executable executable) {
        return Stream.of(executable.getGenericParameterTypes()).anyMatch(EagerDeclarers::isDsl);
    }

    /** Also as in {@code ObjectProvider<RouterDsl>} or {@code Optional<RouterDsl>}. */
    private static boolean isDsl(Type declared) {
        ResolvableType type = ResolvableType.forType(declared);
        return RouterDsl.class.isAssignableFrom(type.toClass())
                || (type.toClass() != Consumer.class && type.resolveGeneric(0) == RouterDsl.class);
    }
}
