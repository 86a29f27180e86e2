package dev.beacon.security;

import dev.beacon.RouteRequest;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/** Reads who is calling, as Spring Security's own filters do. */
public final class Callers {

    private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();
    public static final Authentication ANONYMOUS = new AnonymousAuthenticationToken(
            "beacon", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));

    private final @Nullable SecurityContextHolderStrategy strategy;

    Callers(@Nullable ApplicationContext context) {
        this.strategy = context == null
                ? null
                : context.getBeanProvider(SecurityContextHolderStrategy.class).getIfUnique();
    }

    /**
     * The caller. It is anonymous also if no filter has set one, or if the token is not authenticated.
     */
    Authentication current() {
        Authentication authentication = holder().getContext().getAuthentication();
        return authentication != null && authentication.isAuthenticated() ? authentication : ANONYMOUS;
    }

    /**
     * An action that restores the thread's security context to what it is now.
     */
    Runnable restorer() {
        SecurityContextHolderStrategy holder = holder();
        SecurityContext context = holder.getContext();
        Authentication caller = context.getAuthentication();
        if (caller == null) {
            return holder::clearContext;
        }
        return () -> {
            context.setAuthentication(caller);
            holder.setContext(context);
        };
    }

    private SecurityContextHolderStrategy holder() {
        return strategy != null ? strategy : SecurityContextHolder.getContextHolderStrategy();
    }

    static boolean isAnonymous(Authentication authentication) {
        return TRUST.isAnonymous(authentication);
    }

    /** The request, with the route's parameters as its variables. */
    static RequestAuthorizationContext context(RouteRequest request) {
        Map<String, String> variables = new HashMap<>();
        for (String name : request.match().getParams().keySet()) {
            String value = request.param(name);
            if (value != null) {
                variables.put(name, value);
            }
        }
        return new RequestAuthorizationContext(request.servletRequest(), variables);
    }
}
