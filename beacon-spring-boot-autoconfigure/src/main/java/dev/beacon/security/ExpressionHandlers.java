package dev.beacon.security;

import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.SecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.web.access.expression.DefaultHttpSecurityExpressionHandler;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds or sets up the expression handler, so that a role means the same as in {@code authorizeHttpRequests}. */
final class ExpressionHandlers {

    /** In spring-security-config, which Beacon is not compiled against. */
    static final String AUTHORITY_DEFAULTS = "org.springframework.security.config.core.GrantedAuthorityDefaults";

    /** New in Spring Security 7. */
    static final String MANAGER_FACTORY = "org.springframework.security.authorization.AuthorizationManagerFactory";

    private ExpressionHandlers() {}

    static SecurityExpressionHandler<RequestAuthorizationContext> of(ApplicationContext context) {
        ObjectProvider<SecurityExpressionHandler<RequestAuthorizationContext>> own =
                context.getBeanProvider(ResolvableType.forClassWithGenerics(
                        SecurityExpressionHandler.class, RequestAuthorizationContext.class));
        return own.getIfUnique(() -> create(context));
    }

    @SuppressWarnings("deprecation") // Spring Security 6 has no other way to set these.
    private static DefaultHttpSecurityExpressionHandler create(ApplicationContext context) {
        DefaultHttpSecurityExpressionHandler handler = new DefaultHttpSecurityExpressionHandler();
        handler.setApplicationContext(context);
        context.getBeanProvider(RoleHierarchy.class).ifUnique(handler::setRoleHierarchy);
        context.getBeanProvider(PermissionEvaluator.class).ifUnique(handler::setPermissionEvaluator);
        ClassLoader loader = context.getClassLoader();
        if (ClassUtils.isPresent(AUTHORITY_DEFAULTS, loader)) {
            Class<?> type = ClassUtils.resolveClassName(AUTHORITY_DEFAULTS, loader);
            Object defaults = context.getBeanProvider(type).getIfUnique();
            if (defaults != null
                    && ReflectionUtils.invokeMethod(ClassUtils.getMethod(type, "getRolePrefix"), defaults)
                            instanceof String prefix) {
                handler.setDefaultRolePrefix(prefix);
            }
        }
        if (ClassUtils.isPresent(MANAGER_FACTORY, loader)) {
            Security7.useManagerFactory(context, handler);
        }
        return handler;
    }

    private static final class Security7 {

        /** The application's factory may ask more of every caller, such as a second factor. */
        static void useManagerFactory(ApplicationContext context, DefaultHttpSecurityExpressionHandler handler) {
            for (Class<?> subject : List.of(Object.class, RequestAuthorizationContext.class)) {
                context.<AuthorizationManagerFactory<RequestAuthorizationContext>>getBeanProvider(
                                ResolvableType.forClassWithGenerics(AuthorizationManagerFactory.class, subject))
                        .ifUnique(handler::setAuthorizationManagerFactory);
            }
        }
    }
}
