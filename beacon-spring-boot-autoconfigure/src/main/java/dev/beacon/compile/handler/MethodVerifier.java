package dev.beacon.compile.handler;

import dev.beacon.support.Mistake;
import dev.beacon.table.kotlin.KotlinFunctions;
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
import org.springframework.web.method.HandlerMethod;

/** Refuses methods that could not be called, or would be called without their protection. */
record MethodVerifier(Class<?> type, Method method) {

    private static final List<String> SECURITY_ANNOTATIONS = List.of(
            "org.springframework.security.access.prepost.PreAuthorize",
            "org.springframework.security.access.prepost.PostAuthorize",
            "org.springframework.security.access.prepost.PreFilter",
            "org.springframework.security.access.prepost.PostFilter",
            "org.springframework.security.access.annotation.Secured",
            "jakarta.annotation.security.RolesAllowed",
            "jakarta.annotation.security.DenyAll");

    static String describe(Class<?> type, Method method) {
        boolean needsOuterClass =
                type.isAnonymousClass() || type.getSimpleName().equals("Companion");
        String owner = needsOuterClass ? ClassUtils.getShortName(type) : type.getSimpleName();
        return owner + "::" + KotlinFunctions.nameOf(method);
    }

    void checkVisible() {
        if (Modifier.isPrivate(method.getModifiers())) {
            throw mistake("is private.", "Remove 'private'; a handler need not be public.");
        }
    }

    /** Method security is a proxy's work, and a proxy sees only the methods that it can override. */
    void checkSecurity() {
        String modifier = unproxiable();
        String annotation = modifier == null ? null : securityAnnotation();
        if (annotation != null) {
            throw mistake(
                    "is %s, so %s would not guard it.".formatted(modifier, annotation),
                    remedyFor(modifier) + ", or guard the route with withAuth instead.");
        }
    }

    /** For a method that is called on an object which Spring did not make. */
    void checkSecurityOutsideSpring() {
        String annotation = securityAnnotation();
        if (annotation != null) {
            throw mistake(
                    "is bound to an object that is no bean, so %s would not guard it.".formatted(annotation),
                    "Write to(%s), so that Spring makes the object.".formatted(describe(type, method)));
        }
    }

    void checkProxy(Class<?> exposedType) {
        if (Modifier.isStatic(method.getModifiers())) {
            return;
        }
        if (Proxy.isProxyClass(exposedType)) {
            if (!method.getDeclaringClass().isAssignableFrom(exposedType)) {
                throw mistake(
                        "cannot be called, because its bean is behind an interface proxy.",
                        "Name the method by its interface, or set spring.aop.proxy-target-class to true.");
            }
        } else if (SpringProxy.class.isAssignableFrom(exposedType) && unproxiable() != null) {
            throw mistake(
                    "is %s, so its bean's proxy cannot pass the call on.".formatted(unproxiable()),
                    remedyFor(unproxiable()) + ".");
        }
    }

    void checkStaticConstraints(HandlerMethod handler) {
        if (handler.shouldValidateArguments()) {
            throw mistake(
                    "is static, so the constraints on its arguments would not be checked.", remedyFor("static") + ".");
        }
    }

    /** Kotlin's source shows neither {@code final} nor {@code static}. */
    private String remedyFor(@Nullable String modifier) {
        if (!KotlinFunctions.isKotlin(method) || "private".equals(modifier)) {
            return "Remove '%s'".formatted(modifier);
        }
        return "Put it in an open class and make it open, as the kotlin-spring plugin does for a @Component";
    }

    private Mistake mistake(String problem, String remedy) {
        return new Mistake(describe(type, method) + " " + problem, remedy);
    }

    private @Nullable String unproxiable() {
        int modifiers = method.getModifiers();
        if (Modifier.isStatic(modifiers)) {
            return "static";
        }
        if (Modifier.isPrivate(modifiers)) {
            return "private";
        }
        return Modifier.isFinal(modifiers) ? "final" : null;
    }

    private @Nullable String securityAnnotation() {
        return Stream.<AnnotatedElement>of(method, type)
                .map(element -> MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY))
                .flatMap(annotations -> SECURITY_ANNOTATIONS.stream().filter(annotations::isPresent))
                .map(name -> "@" + ClassUtils.getShortName(name))
                .findFirst()
                .orElse(null);
    }
}
