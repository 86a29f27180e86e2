package dev.beacon.handler;

import dev.beacon.support.Mistake;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.SpringProxy;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Refuses methods that could not be called, or would be called without their protection. */
final class MethodVerifier {

    private static final List<String> SECURITY_ANNOTATIONS = List.of(
            "org.springframework.security.access.prepost.PreAuthorize",
            "org.springframework.security.access.prepost.PostAuthorize",
            "org.springframework.security.access.prepost.PreFilter",
            "org.springframework.security.access.prepost.PostFilter",
            "org.springframework.security.access.annotation.Secured",
            "jakarta.annotation.security.RolesAllowed",
            "jakarta.annotation.security.DenyAll");

    private MethodVerifier() {}

    static void checkVisible(Class<?> type, Method method) {
        if (Modifier.isPrivate(method.getModifiers())) {
            throw new Mistake(
                    MethodHandler.describe(type, method) + " is private.",
                    "Remove 'private'; a handler need not be public.");
        }
    }

    /** Method security is a proxy's work, and a proxy sees only the methods that it can override. */
    static void checkSecurity(Class<?> type, Method method) {
        String modifier = unproxiable(method);
        String annotation = modifier == null ? null : securityAnnotation(type, method);
        if (annotation != null) {
            throw new Mistake(
                    "%s is %s, so %s would not guard it."
                            .formatted(MethodHandler.describe(type, method), modifier, annotation),
                    "Remove '%s', or guard the route with withAuth instead.".formatted(modifier));
        }
    }

    /** For a method that is called on an object which Spring did not make. */
    static void checkSecurityOutsideSpring(Class<?> type, Method method) {
        String annotation = securityAnnotation(type, method);
        if (annotation != null) {
            throw new Mistake(
                    "%s is bound to an object that is no bean, so %s would not guard it."
                            .formatted(MethodHandler.describe(type, method), annotation),
                    "Write to(%s), so that Spring makes the object.".formatted(MethodHandler.describe(type, method)));
        }
    }

    static void checkProxy(Class<?> type, Method method, Class<?> exposedType) {
        if (Modifier.isStatic(method.getModifiers())) {
            return;
        }
        if (Proxy.isProxyClass(exposedType)) {
            if (!method.getDeclaringClass().isAssignableFrom(exposedType)) {
                throw new Mistake(
                        MethodHandler.describe(type, method)
                                + " cannot be called, because its bean is behind an interface proxy.",
                        "Name the method by its interface, or set spring.aop.proxy-target-class to true.");
            }
        } else if (SpringProxy.class.isAssignableFrom(exposedType)) {
            String modifier = unproxiable(method);
            if (modifier != null) {
                throw new Mistake(
                        "%s is %s, so its bean's proxy cannot pass the call on."
                                .formatted(MethodHandler.describe(type, method), modifier),
                        "Remove '%s'.".formatted(modifier));
            }
        }
    }

    static void checkValidation(MethodHandler handler) {
        if (Modifier.isStatic(handler.method().getModifiers()) && handler.validatesArguments()) {
            throw new Mistake(
                    handler.description() + " is static, so the constraints on its arguments would not be checked.",
                    "Remove 'static'.");
        }
    }

    private static @Nullable String unproxiable(Method method) {
        int modifiers = method.getModifiers();
        if (Modifier.isStatic(modifiers)) {
            return "static";
        }
        if (Modifier.isPrivate(modifiers)) {
            return "private";
        }
        return Modifier.isFinal(modifiers) ? "final" : null;
    }

    private static @Nullable String securityAnnotation(Class<?> type, Method method) {
        return Stream.<AnnotatedElement>of(method, type)
                .map(element -> MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY))
                .flatMap(annotations -> SECURITY_ANNOTATIONS.stream().filter(annotations::isPresent))
                .map(name -> "@" + ClassUtils.getShortName(name))
                .findFirst()
                .orElse(null);
    }
}
