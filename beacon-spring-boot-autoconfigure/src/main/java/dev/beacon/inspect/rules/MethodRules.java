package dev.beacon.inspect.rules;

import dev.beacon.inspect.access.Admission;
import dev.beacon.inspect.access.ExpressionRules;
import dev.beacon.inspect.access.Mapped.CalledMethod;
import dev.beacon.security.Internals;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationConfigurationException;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.access.prepost.PreFilter;
import org.springframework.security.authorization.method.AuthorizationManagerBeforeMethodInterceptor;
import org.springframework.security.core.annotation.AnnotationTemplateExpressionDefaults;
import org.springframework.security.core.annotation.SecurityAnnotationScanner;
import org.springframework.security.core.annotation.SecurityAnnotationScanners;

/** Reads the method security that really runs before a handler, and notes each annotation that does nothing. */
final class MethodRules {

    /** Each annotation, and the attribute of {@code @EnableMethodSecurity} that switches it on. */
    private static final Map<Class<? extends Annotation>, String> SWITCHES = new LinkedHashMap<>();

    static {
        Stream.of(PreAuthorize.class, PostAuthorize.class, PreFilter.class, PostFilter.class)
                .forEach(type -> SWITCHES.put(type, "prePostEnabled"));
        SWITCHES.put(Secured.class, "securedEnabled");
        Stream.of(RolesAllowed.class, DenyAll.class).forEach(type -> SWITCHES.put(type, "jsr250Enabled"));
    }

    private static final List<Class<? extends Annotation>> JSR_250 =
            List.of(RolesAllowed.class, DenyAll.class, PermitAll.class);

    /** Advisors do not say which annotation they are for, so their pointcuts are tried on these methods. */
    interface Samples {
        @PreAuthorize("denyAll")
        void preAuthorize();

        @PostAuthorize("denyAll")
        void postAuthorize();

        @PreFilter("false")
        void preFilter();

        @PostFilter("false")
        void postFilter();

        @Secured("NONE")
        void secured();

        @RolesAllowed("NONE")
        void rolesAllowed();

        @DenyAll
        void denyAll();
    }

    private final ManagerReader managers;
    private final Map<PointcutAdvisor, Set<Class<?>>> advisors = new LinkedHashMap<>();
    private final Map<Class<? extends Annotation>, SecurityAnnotationScanner<? extends Annotation>> scanners =
            new HashMap<>();
    private final Set<String> findings = new HashSet<>();

    MethodRules(ApplicationContext context, ManagerReader managers) {
        this.managers = managers;
        for (PointcutAdvisor advisor :
                context.getBeansOfType(PointcutAdvisor.class, false, false).values()) {
            if (!Internals.springName(advisor).isEmpty()) {
                advisors.put(
                        advisor,
                        Stream.of(Samples.class.getMethods())
                                .filter(sample -> applies(advisor, sample, Samples.class))
                                .map(sample -> sample.getAnnotations()[0].annotationType())
                                .collect(Collectors.toSet()));
            }
        }
        AnnotationTemplateExpressionDefaults templates = context.getBeanProvider(
                        AnnotationTemplateExpressionDefaults.class)
                .getIfUnique();
        for (Class<? extends Annotation> type : SWITCHES.keySet()) {
            // Of the three, the nearest alone counts: @PermitAll on a method overrides @RolesAllowed on its class.
            scanners.put(
                    type,
                    JSR_250.contains(type)
                            ? SecurityAnnotationScanners.requireUnique(JSR_250)
                            : templates == null
                                    ? SecurityAnnotationScanners.requireUnique(type)
                                    : SecurityAnnotationScanners.requireUnique(type, templates));
        }
    }

    Set<String> findings() {
        return findings;
    }

    List<Admission> of(CalledMethod called) {
        try {
            return readRules(called);
        } catch (Internals.ShapeChanged changed) {
            return List.of(Admission.unreadable("method security"));
        }
    }

    private List<Admission> readRules(CalledMethod called) {
        List<PointcutAdvisor> running = advisors.keySet().stream()
                .filter(advisor -> applies(advisor, called.method(), called.type()) && intercepts(advisor, called))
                .collect(Collectors.toCollection(ArrayList::new));
        List<Admission> rules = new ArrayList<>();
        // The application may have given one of Spring Security's interceptors a manager or a pointcut of its own.
        for (PointcutAdvisor advisor : running) {
            if (advisor instanceof AuthorizationManagerBeforeMethodInterceptor && hasOwnManager(advisor)) {
                Admission rule = managers.read(Internals.field(advisor, "authorizationManager", Object.class));
                rules.add(rule.named("method: " + rule.text()));
            }
        }
        for (Class<? extends Annotation> type : SWITCHES.keySet()) {
            Annotation annotation = find(type, called);
            PointcutAdvisor advisor = running.stream()
                    .filter(each -> advisors.getOrDefault(each, Set.of()).contains(type))
                    .findFirst()
                    .orElse(null);
            if (advisor != null && type.isInstance(annotation)) {
                // @EnableGlobalMethodSecurity has one advisor for all annotations, which obeys the first that it finds.
                running.remove(advisor);
                Admission rule = hasOwnManager(advisor) ? null : read(Objects.requireNonNull(annotation));
                if (rule != null) {
                    rules.add(rule.named("@" + type.getSimpleName() + ": " + rule.text()));
                }
            } else if (annotation == null
                    ? AnnotatedElementUtils.hasAnnotation(called.type(), type)
                    : type.isInstance(annotation)) {
                findings.add("@%s on %s does nothing: %s."
                        .formatted(type.getSimpleName(), called, whyIdle(type, annotation, called)));
            }
        }
        return rules;
    }

    private @Nullable Annotation find(Class<? extends Annotation> type, CalledMethod called) {
        try {
            return Objects.requireNonNull(scanners.get(type)).scan(called.method(), called.type());
        } catch (AnnotationConfigurationException ambiguous) {
            // Spring Security then fails each call, which is no rule to rely on.
            return null;
        }
    }

    /** Null for an annotation that does not decide whether the method runs. */
    private @Nullable Admission read(Annotation annotation) {
        ExpressionRules expressions = managers.expressions();
        if (annotation instanceof PreAuthorize rule) {
            return expressions.of(rule.value());
        }
        if (annotation instanceof Secured rule && rule.value().length > 0) {
            // Before @EnableMethodSecurity, these names stood for whole kinds of callers.
            boolean isKind = Stream.of(rule.value()).anyMatch(name -> name.startsWith("IS_AUTHENTICATED_"));
            String text = String.join(", ", rule.value());
            return isKind ? Admission.unreadable(text) : expressions.ofAuthorities(text, List.of(rule.value()));
        }
        if (annotation instanceof RolesAllowed rule) {
            return expressions.ofRoles(String.join(", ", rule.value()), List.of(rule.value()));
        }
        return annotation instanceof DenyAll ? Admission.NO_ONE : null;
    }

    private String whyIdle(Class<? extends Annotation> type, @Nullable Annotation annotation, CalledMethod called) {
        if (advisors.values().stream().noneMatch(types -> types.contains(type))) {
            return "it needs @EnableMethodSecurity(" + SWITCHES.get(type) + " = true)";
        }
        if (!canBeOverridden(called.method())) {
            return "a proxy cannot guard a private, final or static method";
        }
        if (annotation == null) {
            return "Spring Security does not apply the class's annotation to this method";
        }
        return "the object has no security proxy, as it is no bean or was created too early";
    }

    private static boolean hasOwnManager(PointcutAdvisor advisor) {
        return advisor instanceof AuthorizationManagerBeforeMethodInterceptor
                && !Internals.field(advisor, "authorizationManager", Object.class)
                        .getClass()
                        .getPackageName()
                        .equals(advisor.getClass().getPackageName());
    }

    private static boolean applies(PointcutAdvisor advisor, Method method, Class<?> type) {
        Pointcut pointcut = advisor.getPointcut();
        return pointcut.getClassFilter().matches(type)
                && pointcut.getMethodMatcher().matches(method, type);
    }

    /** A bean that is yet to be made, as for each request, will get every advisor that applies to it. */
    private static boolean intercepts(PointcutAdvisor advisor, CalledMethod called) {
        Object target = called.target();
        if (!canBeOverridden(called.method()) && !AopUtils.isJdkDynamicProxy(target)) {
            return false;
        }
        return target == null
                || target instanceof ScopedObject
                || (target instanceof Advised proxy && proxy.indexOf(advisor) >= 0);
    }

    private static boolean canBeOverridden(Method method) {
        return (method.getModifiers() & (Modifier.PRIVATE | Modifier.FINAL | Modifier.STATIC)) == 0;
    }
}
