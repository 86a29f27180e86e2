package dev.beacon.compile.handler;

import dev.beacon.compile.bean.HandlerBeans;
import dev.beacon.compile.bean.HandlerBeans.Receiver;
import dev.beacon.compile.bean.HandlerType;
import dev.beacon.support.Mistake;
import dev.beacon.table.handler.ResolvedHandler;
import dev.beacon.table.kotlin.KotlinFunctions;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.method.HandlerMethod;

/** Makes the handler of a method, once, after checking that the method can be called. */
final class MethodHandlers {

    private final HandlerBeans beans;
    private final MethodFinder methods;
    private final Map<OwnedMethod, MethodHandler> byType = new ConcurrentHashMap<>();
    private final Map<Class<?>, Boolean> rendersViews = new ConcurrentHashMap<>();
    private final Map<Object, Map<Method, MethodHandler>> byInstance =
            Collections.synchronizedMap(new IdentityHashMap<>());

    private record OwnedMethod(HandlerType owner, Method method) {}

    /** A method of a bean or of another object, or a static one. */
    record MethodHandler(
            Class<?> type,
            Method method,
            @Nullable String reference,
            boolean isLeftOut,
            boolean isSingleton,
            boolean keepsViews,
            @Nullable Receiver receiver,
            Supplier<HandlerMethod> withBean)
            implements ResolvedHandler {

        @Override
        public String description() {
            return MethodVerifier.describe(type, method);
        }

        @Override
        public @Nullable Object existingBean() {
            if (receiver == null || !isSingleton) {
                return null;
            }
            return receiver.factory() instanceof SingletonBeanRegistry beans
                    ? beans.getSingleton(receiver.name())
                    : receiver.factory().getBean(receiver.name());
        }

        @Override
        public HandlerMethod handlerMethod() {
            return withBean.get();
        }
    }

    MethodHandlers(HandlerBeans beans, MethodFinder methods) {
        this.beans = beans;
        this.methods = methods;
    }

    MethodHandler of(HandlerType owner, Method method) {
        return byType.computeIfAbsent(new OwnedMethod(owner, method), key -> {
            new MethodVerifier(owner.type(), method).checkVisible();
            Receiver receiver = beans.receiver(owner, method);
            MethodHandler handler = create(owner, method, receiver, reference(owner, method));
            if (receiver != null && Modifier.isStatic(method.getModifiers())) {
                new MethodVerifier(handler.type(), method).checkStaticConstraints(unresolved(receiver, method));
            }
            return handler;
        });
    }

    /** For a method that Spring maps. Spring also calls private ones, and goes through an interface proxy. */
    MethodHandler mounted(HandlerType owner, Method method) {
        Receiver receiver = beans.receiver(owner, method);
        if (receiver != null && Proxy.isProxyClass(receiver.exposedType())) {
            return create(owner, ClassUtils.getInterfaceMethodIfPossible(method, owner.type()), receiver, null);
        }
        return create(owner, method, receiver, null);
    }

    MethodHandler bound(Object instance, Method method) {
        return byInstance
                .computeIfAbsent(instance, key -> new ConcurrentHashMap<>())
                .computeIfAbsent(method, key -> createBound(instance, method));
    }

    /** Text that resolves to the method from any scope, or {@code null} if the method is overloaded. */
    @Nullable
    String reference(HandlerType owner, Method method) {
        String name = KotlinFunctions.nameOf(method);
        if (methods.isOverloaded(owner.type(), name)) {
            return null;
        }
        String beanName = owner.beanName();
        boolean classIsEnough = beanName == null || beans.namesOf(owner.type()).equals(List.of(beanName));
        return (classIsEnough ? owner.type().getName() : beanName) + "::" + name;
    }

    private MethodHandler createBound(Object instance, Method method) {
        Class<?> type = Proxy.isProxyClass(instance.getClass())
                ? method.getDeclaringClass()
                : ClassUtils.getUserClass(instance);
        // 'this::show' holds the object behind the proxy, which would bypass @PreAuthorize. So use the bean.
        String beanName = beans.nameOf(instance);
        if (beanName != null) {
            return of(new HandlerType(type, beanName), method);
        }
        Method specific = mostSpecific(method, type);
        MethodVerifier verifier = new MethodVerifier(type, specific);
        verifier.checkVisible();
        verifier.checkSecurity();
        verifier.checkProxy(instance.getClass());
        if (beans.hasContext() && !AopUtils.isAopProxy(instance)) {
            verifier.checkSecurityOutsideSpring();
        }
        return callable(type, specific, null, Receiver.of(instance));
    }

    private MethodHandler create(
            HandlerType owner, Method method, @Nullable Receiver receiver, @Nullable String reference) {
        Class<?> type = beans.classOf(owner);
        Method specific = mostSpecific(method, type);
        new MethodVerifier(type, specific).checkSecurity();
        if (receiver == null) {
            boolean leftOut = beans.isSlice() || beans.isSwitchedOff(owner);
            return new MethodHandler(type, specific, reference, leftOut, false, false, null, () -> {
                throw notInTest(MethodVerifier.describe(type, specific));
            });
        }
        Method called = Proxy.isProxyClass(receiver.exposedType()) ? method : specific;
        new MethodVerifier(type, called).checkProxy(receiver.exposedType());
        return callable(type, called, reference, receiver);
    }

    private MethodHandler callable(Class<?> type, Method method, @Nullable String reference, Receiver receiver) {
        boolean keepsViews = rendersViews.computeIfAbsent(type, MethodHandlers::rendersViews)
                && !AnnotatedElementUtils.hasAnnotation(method, ResponseBody.class);
        boolean singleton = receiver.factory().isSingleton(receiver.name());
        Supplier<HandlerMethod> unresolved = SingletonSupplier.of(() -> unresolved(receiver, method));
        Supplier<HandlerMethod> fresh = () -> withBean(type, method, unresolved.get());
        Supplier<HandlerMethod> withBean = singleton ? SingletonSupplier.of(fresh) : fresh;
        return new MethodHandler(type, method, reference, false, singleton, keepsViews, receiver, withBean);
    }

    private static boolean rendersViews(Class<?> type) {
        return AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                && !AnnotatedElementUtils.hasAnnotation(type, ResponseBody.class);
    }

    private HandlerMethod unresolved(Receiver receiver, Method method) {
        // Without the flags, constraints such as @Min on arguments are ignored.
        return new HandlerMethod(receiver.name(), receiver.factory(), beans.messages(), method)
                .createWithValidateFlags();
    }

    private static HandlerMethod withBean(Class<?> type, Method method, HandlerMethod unresolved) {
        HandlerMethod handler = unresolved.createWithResolvedBean();
        try {
            // Only now is it certain whether a lazy or scoped bean has a proxy.
            new MethodVerifier(type, method).checkProxy(handler.getBean().getClass());
        } catch (Mistake mistake) {
            throw new IllegalStateException(mistake.getMessage(), mistake);
        }
        return handler;
    }

    static IllegalStateException notInTest(String handler) {
        return new IllegalStateException("The handler " + handler + " is not part of this test.");
    }

    private static Method mostSpecific(Method method, Class<?> type) {
        return BridgeMethodResolver.findBridgedMethod(
                Modifier.isStatic(method.getModifiers()) ? method : ClassUtils.getMostSpecificMethod(method, type));
    }
}
