package dev.beacon.table.handler;

import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/**
 * Tells the class of a method that Spring maps, as routes know it. {@link HandlerMethod#getBeanType()} will not do: for
 * {@code @Bean Api api() { return new Impl(); }} it is {@code Api} or {@code Impl}, depending on whether the bean was
 * created before the handler mapping.
 */
@FunctionalInterface
public interface ControllerClasses {

    /** The class that routes are compiled with, or null for a name that the compiler does not know. */
    @Nullable
    Class<?> classOfBean(String name);

    /** For a method as a handler mapping has registered it. */
    default MethodKey keyOf(HandlerMethod handler) {
        return new MethodKey(ClassUtils.getUserClass(classOf(handler)), handler.getMethod());
    }

    /** The class of the bean that the handler names, or else of its object, behind any proxy. */
    default Class<?> classOf(HandlerMethod handler) {
        Object bean = handler.getBean();
        return bean instanceof String name
                ? Objects.requireNonNullElse(classOfBean(name), handler.getBeanType())
                : behind(bean.getClass(), AopProxyUtils.ultimateTargetClass(bean));
    }

    /** The target's class, or the {@code @Controller} interface of a proxy whose target is no class that implements it. */
    static Class<?> behind(Class<?> exposed, Class<?> target) {
        if (Proxy.isProxyClass(exposed)) {
            for (Class<?> type : exposed.getInterfaces()) {
                if ((Proxy.isProxyClass(target) || !type.isAssignableFrom(target))
                        && AnnotatedElementUtils.hasAnnotation(type, Controller.class)) {
                    return type;
                }
            }
        }
        return target;
    }
}
