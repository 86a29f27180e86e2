package dev.beacon.security;

import dev.beacon.serve.auth.AuthExpression;
import dev.beacon.serve.auth.ExpressionNames;
import dev.beacon.serve.auth.TypedExpression;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.expression.AccessException;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.EvaluationException;
import org.springframework.expression.Expression;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.SecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.ExpressionAuthorizationDecision;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.expression.DefaultHttpSecurityExpressionHandler;
import org.springframework.security.web.access.expression.WebSecurityExpressionRoot;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.server.ResponseStatusException;

/**
 * Turns Spring Security's expressions into auth checks.
 */
public final class Expressions {

    /** In spring-security-config, which Beacon is not compiled against. */
    static final String AUTHORITY_DEFAULTS = "org.springframework.security.config.core.GrantedAuthorityDefaults";

    /** New in Spring Security 7. */
    static final String MANAGER_FACTORY = "org.springframework.security.authorization.AuthorizationManagerFactory";

    private static final Set<String> CALLER =
            Set.of("authentication", "principal", "getAuthentication", "getPrincipal");

    private final ApplicationContext context;
    private final Callers callers;
    private final SecurityExpressionHandler<RequestAuthorizationContext> handler;
    private final @Nullable Factors factors;
    private final ExpressionNames root = ExpressionNames.of(WebSecurityExpressionRoot.class);

    Expressions(ApplicationContext context, Callers callers, @Nullable Factors factors) {
        this.context = context;
        this.callers = callers;
        this.factors = factors;
        this.handler = handlerOf(context, factors);
    }

    /** A handler with the settings of the one that runs the routes' expressions. */
    public static Object handlerOf(ApplicationContext context) {
        boolean hasFactors = ClassUtils.isPresent(MANAGER_FACTORY, context.getClassLoader());
        return handlerOf(context, hasFactors ? new Factors(context) : null);
    }

    private static SecurityExpressionHandler<RequestAuthorizationContext> handlerOf(
            ApplicationContext context, @Nullable Factors factors) {
        return context.<SecurityExpressionHandler<RequestAuthorizationContext>>getBeanProvider(
                        ResolvableType.forClassWithGenerics(
                                SecurityExpressionHandler.class, RequestAuthorizationContext.class))
                .getIfUnique(() -> createHandler(context, factors));
    }

    /**
     * A handler that reads roles as {@code authorizeHttpRequests} does, with the same prefix and hierarchy.
     */
    @SuppressWarnings("deprecation") // Spring Security 6 has no other way to set these.
    private static DefaultHttpSecurityExpressionHandler createHandler(
            ApplicationContext context, @Nullable Factors factors) {
        DefaultHttpSecurityExpressionHandler handler = new DefaultHttpSecurityExpressionHandler();
        handler.setApplicationContext(context);
        context.getBeanProvider(RoleHierarchy.class).ifUnique(handler::setRoleHierarchy);
        context.getBeanProvider(PermissionEvaluator.class).ifUnique(handler::setPermissionEvaluator);
        handler.setDefaultRolePrefix(rolePrefix(context));
        if (factors != null) {
            factors.configure(handler);
        }
        return handler;
    }

    /** What the application puts before a role's name to make it an authority. */
    public static String rolePrefix(ApplicationContext context) {
        ClassLoader loader = context.getClassLoader();
        if (ClassUtils.isPresent(AUTHORITY_DEFAULTS, loader)) {
            Class<?> type = ClassUtils.resolveClassName(AUTHORITY_DEFAULTS, loader);
            Object defaults = context.getBeanProvider(type).getIfUnique();
            if (defaults != null
                    && ReflectionUtils.invokeMethod(ClassUtils.getMethod(type, "getRolePrefix"), defaults)
                            instanceof String prefix) {
                return prefix;
            }
        }
        return "ROLE_";
    }

    ReasonedCheck check(AuthExpression source) {
        verifyBeans(source);
        // Another handler may have a root object of its own.
        if (handler.getClass() == DefaultHttpSecurityExpressionHandler.class) {
            verifyRoot(source);
        }
        Expression expression = handler.getExpressionParser().parseExpression(source.text());
        TypedExpression typed = new TypedExpression(source, expression, context);
        boolean readsCaller = source.mayUseAny(CALLER);
        AuthorizationResult granted = new ExpressionAuthorizationDecision(true, expression);
        AuthorizationResult denied = new ExpressionAuthorizationDecision(false, expression);
        return request -> {
            Authentication caller = callers.current();
            RequestAuthorizationContext subject = Callers.context(request);
            if (readsCaller && Callers.isAnonymous(caller) && namesCaller(source, subject, caller)) {
                return denied;
            }
            EvaluationContext evaluation = handler.createEvaluationContext(() -> caller, subject);
            try {
                if (typed.isTrue(evaluation, request)) {
                    return granted;
                }
            } catch (EvaluationException ex) {
                throw blame(ex, source, subject);
            }
            AuthorizationResult missingFactor = factors == null ? null : factors.missing(source, caller, subject);
            return missingFactor != null ? missingFactor : denied;
        };
    }

    /** A parameter that does not convert to a bean method's argument is the caller's fault, as in a method check. */
    private static RuntimeException blame(
            EvaluationException thrown, AuthExpression source, RequestAuthorizationContext subject) {
        Throwable cause = thrown.getCause();
        while (cause instanceof EvaluationException || cause instanceof AccessException) {
            cause = cause.getCause();
        }
        if (cause instanceof ConversionFailedException failed && failed.getValue() instanceof String text) {
            for (AuthExpression.Mention variable : source.variables()) {
                if (text.equals(subject.getVariables().get(variable.text()))) {
                    return new ResponseStatusException(
                            HttpStatus.BAD_REQUEST, "Invalid value for '" + variable.text() + "'.", thrown);
                }
            }
        }
        return thrown;
    }

    /**
     * Whether a parameter equals the caller's name. An anonymous caller has a name too, but must not own
     * {@code /users/anonymousUser}.
     */
    private static boolean namesCaller(
            AuthExpression source, RequestAuthorizationContext subject, Authentication caller) {
        return source.variables().stream()
                .map(variable -> subject.getVariables().get(variable.text()))
                .anyMatch(caller.getName()::equalsIgnoreCase);
    }

    private void verifyBeans(AuthExpression source) {
        for (AuthExpression.Mention bean : source.beans()) {
            if (!context.containsBean(bean.text())) {
                throw source.mistake(
                                "The auth check uses @" + Texts.printable(bean.text()) + ", but there is no such bean.",
                                bean.position(),
                                "Declare a bean of that name.")
                        .suggesting(bean.text(), () -> List.of(context.getBeanDefinitionNames()));
            }
        }
    }

    private void verifyRoot(AuthExpression source) {
        for (AuthExpression.Mention method : source.methods()) {
            if (!root.methods().contains(method.text())) {
                throw source.mistake(
                        "The auth check calls " + method.text() + "(), which Spring Security does not have.",
                        method.position(),
                        Suggestions.didYouMean(
                                method.text(),
                                root.methods(),
                                "Call a bean's method as @bean." + method.text() + "(...)."));
            }
        }
        for (AuthExpression.Mention property : source.properties()) {
            String name = property.text();
            if (!root.properties().contains(name)) {
                throw source.mistake(
                        "The auth check reads " + Texts.quote(name) + ", which Spring Security does not have.",
                        property.position(),
                        "Write a role as hasRole('" + name + "'), and a route's parameter as #" + name + ".");
            }
        }
    }
}
