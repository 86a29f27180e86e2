package dev.beacon.security;

import dev.beacon.auth.AuthExpression;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.expression.DefaultHttpSecurityExpressionHandler;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/**
 * Multi-factor authentication, which is new in Spring Security 7; this class is not loaded on 6. An expression says
 * only yes or no, but Spring Security can ask a caller for a further factor only if the denial names it.
 */
final class Factors {

    /** The functions of an expression to which {@code @EnableMultiFactorAuthentication} adds its factors. */
    private static final Set<String> NEED_ALL_FACTORS = Set.of(
            "hasRole",
            "hasAnyRole",
            "hasAllRoles",
            "hasAuthority",
            "hasAnyAuthority",
            "hasAllAuthorities",
            "isAuthenticated",
            "authenticated",
            "isFullyAuthenticated",
            "fullyAuthenticated",
            "isRememberMe",
            "rememberMe");

    private @Nullable AuthorizationManagerFactory<RequestAuthorizationContext> factory;

    Factors(ApplicationContext context) {
        for (Class<?> subject : List.of(Object.class, RequestAuthorizationContext.class)) {
            context.<AuthorizationManagerFactory<RequestAuthorizationContext>>getBeanProvider(
                            ResolvableType.forClassWithGenerics(AuthorizationManagerFactory.class, subject))
                    .ifUnique(found -> factory = found);
        }
    }

    /** Makes expressions ask of every caller what the application's URL rules ask. */
    void configure(DefaultHttpSecurityExpressionHandler handler) {
        if (factory != null) {
            handler.setAuthorizationManagerFactory(factory);
        }
    }

    /** The denial that names a factor which the caller lacks: one that all callers need, or one in the expression. */
    @Nullable
    AuthorizationResult missing(AuthExpression expression, Authentication caller, RequestAuthorizationContext subject) {
        if (!expression.usesAny(NEED_ALL_FACTORS)) {
            return null;
        }
        AuthorizationResult signedIn =
                factory == null ? null : factory.authenticated().authorize(() -> caller, subject);
        if (signedIn != null && !signedIn.isGranted()) {
            return signedIn;
        }
        return expression.strings().stream()
                .filter(authority -> authority.startsWith("FACTOR_"))
                .map(factor ->
                        AuthorityAuthorizationManager.hasAuthority(factor).authorize(() -> caller, subject))
                .filter(result -> !result.isGranted())
                .findFirst()
                .orElse(null);
    }
}
