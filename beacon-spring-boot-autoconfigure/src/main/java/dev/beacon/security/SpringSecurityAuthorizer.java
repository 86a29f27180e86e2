package dev.beacon.security;

import dev.beacon.AuthCheck;
import dev.beacon.auth.AuthExpression;
import dev.beacon.auth.Authorizer;
import dev.beacon.auth.Denial;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.util.function.SingletonSupplier;

/** Internal: lets Spring Security say who is calling, evaluate expressions and answer denials. */
public final class SpringSecurityAuthorizer extends Authorizer {

    // FilterChainProxy's own mark will not do: it is also set where no chain takes the request.
    private static final String CONTEXT_FILTER = SecurityContextHolderFilter.class.getName() + ".APPLIED";
    private static final String OLDER_CONTEXT_FILTER = "__spring_security_scpf_applied";

    private final SingletonSupplier<Callers> callers;
    private final SingletonSupplier<Expressions> expressions;

    public SpringSecurityAuthorizer(ApplicationContext context) {
        this.callers = SingletonSupplier.of(() -> new Callers(context));
        this.expressions = SingletonSupplier.of(() -> new Expressions(context, callers.obtain()));
    }

    @Override
    public @Nullable Principal caller(HttpServletRequest request) {
        Authentication authentication = callers.obtain().current();
        return Callers.isAnonymous(authentication) ? super.caller(request) : authentication;
    }

    @Override
    public AuthCheck signedIn() {
        return expression(AuthExpression.parse("isAuthenticated()"));
    }

    @Override
    public AuthCheck expression(AuthExpression expression) {
        return expressions.obtain().check(expression);
    }

    /** Without Spring Security's filters, whoever a middleware signed in would be the thread's next caller too. */
    @Override
    public @Nullable Runnable restorer(HttpServletRequest request) {
        return isActive(request) ? null : callers.obtain().restorer();
    }

    @Override
    public boolean isActive(HttpServletRequest request) {
        return request.getAttribute(CONTEXT_FILTER) != null || request.getAttribute(OLDER_CONTEXT_FILTER) != null;
    }

    @Override
    public RuntimeException denial(HttpServletRequest request) {
        return isActive(request) ? new RouteAccessDeniedException() : super.denial(request);
    }

    @Override
    public boolean meansNo(Throwable thrown) {
        return thrown instanceof AccessDeniedException || thrown instanceof AuthenticationException;
    }

    private static final class RouteAccessDeniedException extends AccessDeniedException implements Denial {

        RouteAccessDeniedException() {
            super("Access Denied");
        }
    }
}
