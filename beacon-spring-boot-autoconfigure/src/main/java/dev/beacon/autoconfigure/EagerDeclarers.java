package dev.beacon.autoconfigure;

import dev.beacon.RouterDsl;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.LazyInitializationExcludeFilter;

/** Keeps beans that inject {@link RouterDsl} eager, since a lazy one would declare its routes too late, or never. */
final class EagerDeclarers implements LazyInitializationExcludeFilter {

    @Override
    public boolean isExcluded(String beanName, BeanDefinition definition, Class<?> type) {
        if (definition instanceof RootBeanDefinition root) {
            Method factoryMethod = root.getResolvedFactoryMethod();
            if (factoryMethod != null && takesDsl(factoryMethod)) {
                return true;
            }
        }
        try {
            for (Class<?> current = type; current != null; current = current.getSuperclass()) {
                if (Stream.of(current.getDeclaredConstructors()).anyMatch(EagerDeclarers::takesDsl)
                        || Stream.of(current.getDeclaredMethods()).anyMatch(EagerDeclarers::injectsDsl)
                        || Stream.of(current.getDeclaredFields())
                                .anyMatch(field -> field.getType() == RouterDsl.class)) {
                    return true;
                }
            }
        } catch (LinkageError ex) {
            // The class mentions a library that is absent, so Spring could not inject into it either.
            return false;
        }
        return false;
    }

    private static boolean injectsDsl(Method method) {
        return method.getAnnotations().length > 0 && takesDsl(method);
    }

    private static boolean takesDsl(Executable executable) {
        return List.of(executable.getParameterTypes()).contains(RouterDsl.class);
    }
}
