package dev.beacon.handler;

import dev.beacon.handler.HandlerBeans.Receiver;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;

/** Makes the handler of a method, once, after checking that the method can be called. */
final class MethodHandlers {

    private final HandlerBeans beans;
    private final MethodFinder methods;
    private final Map<OwnedMethod, MethodHandler> byType = new ConcurrentHashMap<>();
    private final Map<Object, Map<Method, MethodHandler>> byInstance =
            Collections.synchronizedMap(new IdentityHashMap<>());

    MethodHandlers(HandlerBeans beans, MethodFinder methods) {
        this.beans = beans;
        this.methods = methods;
    }

    MethodHandler of(HandlerType handlers, Method method) {
        return byType.computeIfAbsent(new OwnedMethod(handlers, method), key -> {
            MethodVerifier.checkVisible(handlers.type(), method);
            MethodHandler handler = create(handlers, method, beans.receiver(handlers, method));
            MethodVerifier.checkValidation(handler);
            return handler;
        });
    }

    /** For a method that Spring maps. Spring also calls private ones, and goes through an interface proxy. */
    MethodHandler mounted(HandlerType handlers, Method method) {
        Receiver receiver = beans.receiver(handlers, method);
        if (receiver != null && Proxy.isProxyClass(receiver.exposedType())) {
            return create(handlers, ClassUtils.getInterfaceMethodIfPossible(method, handlers.type()), receiver);
        }
        return create(handlers, method, receiver);
    }

    MethodHandler bound(Object instance, Method method) {
        return byInstance
                .computeIfAbsent(instance, key -> new ConcurrentHashMap<>())
                .computeIfAbsent(method, key -> createBound(instance, method));
    }

    private MethodHandler createBound(Object instance, Method method) {
        Class<?> type = Proxy.isProxyClass(instance.getClass())
                ? method.getDeclaringClass()
                : ClassUtils.getUserClass(instance);
        // 'this::show' holds the object behind the proxy, where no @PreAuthorize would be asked.
        String beanName = beans.nameOf(instance);
        if (beanName != null) {
            return of(new HandlerType(type, beanName), method);
        }
        Method specific = mostSpecific(method, type);
        MethodVerifier.checkVisible(type, specific);
        MethodVerifier.checkSecurity(type, specific);
        MethodVerifier.checkProxy(type, specific, instance.getClass());
        if (beans.hasContext() && !AopUtils.isAopProxy(instance)) {
            MethodVerifier.checkSecurityOutsideSpring(type, specific);
        }
        return new MethodHandler(type, specific, null, Receiver.of(instance), false, beans);
    }

    private MethodHandler create(HandlerType handlers, Method method, @Nullable Receiver receiver) {
        Class<?> beanClass =
                handlers.beanName() == null ? null : beans.classes().get(handlers.beanName());
        Class<?> type = beanClass != null
                        && handlers.type().isAssignableFrom(beanClass)
                        && !beanClass.isSynthetic()
                        && !Proxy.isProxyClass(beanClass)
                ? beanClass
                : handlers.type();
        Method specific = mostSpecific(method, type);
        MethodVerifier.checkSecurity(type, specific);
        Method called = specific;
        if (receiver != null) {
            called = Proxy.isProxyClass(receiver.exposedType()) ? method : specific;
            MethodVerifier.checkProxy(type, called, receiver.exposedType());
        }
        boolean leftOut = receiver == null && (beans.isSlice() || beans.isSwitchedOff(handlers));
        return new MethodHandler(type, called, reference(handlers, method), receiver, leftOut, beans);
    }

    private static Method mostSpecific(Method method, Class<?> type) {
        return BridgeMethodResolver.findBridgedMethod(
                Modifier.isStatic(method.getModifiers()) ? method : ClassUtils.getMostSpecificMethod(method, type));
    }

    /** Text that resolves to the method from any scope, or {@code null} if the method is overloaded. */
    @Nullable
    String reference(HandlerType handlers, Method method) {
        if (methods.isOverloaded(handlers.type(), method.getName())) {
            return null;
        }
        String beanName = handlers.beanName();
        boolean classIsEnough =
                beanName == null || beans.namesOf(handlers.type()).equals(List.of(beanName));
        return (classIsEnough ? handlers.type().getName() : beanName) + "::" + method.getName();
    }

    private record OwnedMethod(HandlerType handlers, Method method) {}
}
