package dev.beacon.security;

import dev.beacon.RouteRequest;
import dev.beacon.serve.auth.AuthExpression;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.security.authorization.AuthorityAuthorizationDecision;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.FactorAuthorizationDecision;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.expression.DefaultHttpSecurityExpressionHandler;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/**
 * Multi-factor authentication, which is new in Spring Security 7; this class is not loaded on 6. An expression says
 * only yes or no, but Spring Security can ask a caller for a further factor only if the denial names it.
 */
final class Factors {

    private static final String PREFIX = "FACTOR_";

    private @Nullable AuthorizationManagerFactory<RequestAuthorizationContext> factory;

    Factors(ApplicationContext context) {
        for (Class<?> subject : List.of(Object.class, RequestAuthorizationContext.class)) {
            context.<AuthorizationManagerFactory<RequestAuthorizationContext>>getBeanProvider(
                            ResolvableType.forClassWithGenerics(AuthorizationManagerFactory.class, subject))
                    .ifUnique(found -> factory = found);
        }
    }

    /**
     * Makes expressions require the same factors as the application's URL rules do.
     */
    void configure(DefaultHttpSecurityExpressionHandler handler) {
        if (factory != null) {
            handler.setAuthorizationManagerFactory(factory);
        }
    }

    /** The denial of a signed-in caller who lacks a factor that the application asks of everyone. */
    @Nullable
    AuthorizationResult missing(Authentication caller, RouteRequest request) {
        if (factory == null || Callers.isAnonymous(caller)) {
            return null;
        }
        AuthorizationResult result = factory.authenticated().authorize(() -> caller, Callers.context(request));
        return result == null || result.isGranted() ? null : result;
    }

    /** Whether Spring Security answers this denial by asking for a factor. */
    boolean areAskedFor(AuthorizationResult result) {
        return result instanceof FactorAuthorizationDecision
                || (result instanceof AuthorityAuthorizationDecision decision
                        && decision.getAuthorities().stream()
                                .anyMatch(needed ->
                                        String.valueOf(needed.getAuthority()).startsWith(PREFIX)));
    }

    /** The denial that names a factor which the expression mentions, and the caller lacks. */
    @Nullable
    AuthorizationResult missing(AuthExpression expression, Authentication caller, RequestAuthorizationContext subject) {
        return expression.strings().stream()
                .filter(authority -> authority.startsWith(PREFIX))
                .map(factor ->
                        AuthorityAuthorizationManager.hasAuthority(factor).authorize(() -> caller, subject))
                .filter(result -> !result.isGranted())
                .findFirst()
                .orElse(null);
    }
}
