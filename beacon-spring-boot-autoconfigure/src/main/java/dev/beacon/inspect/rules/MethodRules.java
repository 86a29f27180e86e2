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
import java.util.function.Supplier;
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
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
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

    private final ApplicationContext context;
    private final ManagerReader managers;
    private final Map<PointcutAdvisor, Set<Class<?>>> advisors = new LinkedHashMap<>();
    private final Map<Class<? extends Annotation>, SecurityAnnotationScanner<? extends Annotation>> scanners =
            new HashMap<>();
    private final Set<String> findings = new HashSet<>();

    MethodRules(ApplicationContext context, ManagerReader managers) {
        this.context = context;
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
            // Of the three JSR-250 annotations, only the nearest counts: @PermitAll on a method overrides @RolesAllowed
            // on its class.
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

    boolean isAnnotated(CalledMethod called) {
        return SWITCHES.keySet().stream().anyMatch(type -> find(type, called) != null);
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
        running.stream()
                .map(MethodRules::ownManagerOf)
                .filter(Objects::nonNull)
                .distinct()
                .map(managers::read)
                .forEach(rule -> rules.add(rule.named("method: " + rule.text())));
        for (Class<? extends Annotation> type : SWITCHES.keySet()) {
            Annotation annotation = find(type, called);
            PointcutAdvisor advisor = running.stream()
                    .filter(each -> advisors.getOrDefault(each, Set.of()).contains(type))
                    .findFirst()
                    .orElse(null);
            if (advisor != null && type.isInstance(annotation)) {
                // @EnableGlobalMethodSecurity has one advisor for all annotations, which obeys the first that it finds.
                running.remove(advisor);
                Admission rule =
                        ownManagerOf(advisor) != null ? null : read(Objects.requireNonNull(annotation), advisor);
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

    /** Null for an annotation that asks for nothing. */
    private @Nullable Admission read(Annotation annotation, PointcutAdvisor advisor) {
        ExpressionRules expressions = managers.expressions();
        if (annotation instanceof PreAuthorize rule) {
            return expressionsOf(advisor).of(rule.value());
        }
        if (annotation instanceof PostAuthorize
                || annotation instanceof PreFilter
                || annotation instanceof PostFilter) {
            // These keep nobody from the method, but a baseline must notice when one goes.
            return Admission.EVERYONE.named(String.valueOf(AnnotationUtils.getValue(annotation)));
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
        if (!canBeOverridden(called)) {
            return isPrivateFinalOrStatic(called.method())
                    ? "a proxy cannot guard a private, final or static method"
                    : "a proxy cannot guard a package-private method that is inherited from another package";
        }
        if (annotation == null) {
            return "Spring Security does not apply the class's annotation to this method";
        }
        return "the object has no security proxy, as it is no bean or was created too early";
    }

    private ExpressionRules expressionsOf(PointcutAdvisor advisor) {
        Object manager = managerOf(advisor);
        // @EnableGlobalMethodSecurity has no managers, and takes its expression handler from a bean.
        Object handler = manager == null
                ? context.getBeanProvider(MethodSecurityExpressionHandler.class).getIfUnique()
                : Internals.field(
                        Internals.field(manager, "registry", Object.class), "expressionHandler", Object.class);
        return handler == null ? managers.expressions() : managers.expressionsOf(handler, "method security");
    }

    private static @Nullable Object ownManagerOf(PointcutAdvisor advisor) {
        Object manager = managerOf(advisor);
        String springs = AuthorizationManagerBeforeMethodInterceptor.class.getPackageName();
        return manager == null || manager.getClass().getPackageName().equals(springs) ? null : manager;
    }

    /** The manager that an advisor asks before a method runs, if it has one. */
    private static @Nullable Object managerOf(PointcutAdvisor advisor) {
        return unwrap(advisor) instanceof AuthorizationManagerBeforeMethodInterceptor interceptor
                ? unwrap(Internals.field(interceptor, "authorizationManager", Object.class))
                : null;
    }

    private static Object unwrap(Object wrapper) {
        return switch (Internals.springName(wrapper)) {
            case "MethodSecurityAdvisorRegistrar$AdvisorWrapper" ->
                unwrap(Internals.field(wrapper, "advisor", Object.class));
            case "DeferringMethodInterceptor" ->
                unwrap(Internals.field(wrapper, "delegate", Supplier.class).get());
            case "ObservationAuthorizationManager" -> unwrap(Internals.field(wrapper, "delegate", Object.class));
            default -> wrapper;
        };
    }

    private static boolean applies(PointcutAdvisor advisor, Method method, Class<?> type) {
        Pointcut pointcut = advisor.getPointcut();
        return pointcut.getClassFilter().matches(type)
                && pointcut.getMethodMatcher().matches(method, type);
    }

    /** A bean that is yet to be made, as for each request, will get every advisor that applies to it. */
    private static boolean intercepts(PointcutAdvisor advisor, CalledMethod called) {
        Object target = called.target();
        if (!canBeOverridden(called) && !AopUtils.isJdkDynamicProxy(target)) {
            return false;
        }
        return target == null
                || target instanceof ScopedObject
                || (target instanceof Advised proxy && proxy.indexOf(advisor) >= 0);
    }

    /**
     * Whether a proxy can override the method. The proxy's class is in the same package as the bean's.
     */
    private static boolean canBeOverridden(CalledMethod called) {
        Method method = called.method();
        return !isPrivateFinalOrStatic(method)
                && ((method.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                        || method.getDeclaringClass()
                                .getPackage()
                                .equals(called.type().getPackage()));
    }

    private static boolean isPrivateFinalOrStatic(Method method) {
        return (method.getModifiers() & (Modifier.PRIVATE | Modifier.FINAL | Modifier.STATIC)) != 0;
    }
}
