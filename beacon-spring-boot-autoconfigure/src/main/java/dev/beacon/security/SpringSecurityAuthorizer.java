package dev.beacon.security;

import dev.beacon.AuthCheck;
import dev.beacon.RouteRequest;
import dev.beacon.serve.auth.AuthExpression;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.auth.Denial;
import dev.beacon.table.chain.LinkCheck;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationDeniedException;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.SpringAuthorizationEventPublisher;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Lets Spring Security say who is calling, evaluate expressions and answer denials.
 */
public final class SpringSecurityAuthorizer extends Authorizer {

    // Set while a security filter chain runs. FilterChainProxy's own attribute is also set where no chain takes the
    // request.
    private static final String CONTEXT_FILTER = SecurityContextHolderFilter.class.getName() + ".APPLIED";
    private static final String OLDER_CONTEXT_FILTER = "__spring_security_scpf_applied";

    private static final AuthorizationResult DENIED = new AuthorizationDecision(false);

    private final SingletonSupplier<Callers> callers;
    private final SingletonSupplier<Optional<Factors>> factors;
    private final SingletonSupplier<Expressions> expressions;
    private final SingletonSupplier<AuthorizationEventPublisher> events;

    /**
     * The check {@code isAnonymous()}. It requires no factor, since on a login page that would lead back to the same page.
     */
    private final AuthCheck guest;

    public SpringSecurityAuthorizer(ApplicationContext context) {
        this.callers = SingletonSupplier.of(() -> new Callers(context));
        this.guest = request -> Callers.isAnonymous(callers.obtain().current());
        this.factors =
                SingletonSupplier.of(() -> ClassUtils.isPresent(Expressions.MANAGER_FACTORY, context.getClassLoader())
                        ? Optional.of(new Factors(context))
                        : Optional.empty());
        this.expressions = SingletonSupplier.of(() ->
                new Expressions(context, callers.obtain(), factors.obtain().orElse(null)));
        this.events = SingletonSupplier.of(() -> context.getBeanProvider(AuthorizationEventPublisher.class)
                .getIfUnique(() -> new SpringAuthorizationEventPublisher(context)));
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
        return expression.text().equals("isAnonymous()")
                ? guest
                : expressions.obtain().check(expression);
    }

    /**
     * Without Spring Security's filters nothing clears the thread, so a user whom a middleware signed in would stay for
     * the next request.
     */
    @Override
    public @Nullable Runnable restorer(HttpServletRequest request) {
        return isActive(request) ? null : callers.obtain().restorer();
    }

    @Override
    public boolean isActive(HttpServletRequest request) {
        return request.getAttribute(CONTEXT_FILTER) != null || request.getAttribute(OLDER_CONTEXT_FILTER) != null;
    }

    @Override
    protected @Nullable RuntimeException ask(AuthCheck check, RouteRequest request) throws Exception {
        try {
            AuthorizationResult missingFactor =
                    check instanceof LinkCheck || guest.equals(check) ? null : missingFactor(request);
            if (missingFactor != null) {
                return new RouteAccessDeniedException(missingFactor);
            }
            if (!(check instanceof ReasonedCheck reasoned)) {
                return super.ask(check, request);
            }
            AuthorizationResult result = Objects.requireNonNullElse(reasoned.authorize(request), DENIED);
            return result.isGranted() ? null : new RouteAccessDeniedException(result);
        } catch (AccessDeniedException | AuthenticationException thrown) {
            RuntimeException denial = new RouteAccessDeniedException(
                    thrown instanceof AuthorizationDeniedException denied ? denied.getAuthorizationResult() : DENIED);
            // Spring Security starts a login where it finds an AuthenticationException among the causes.
            denial.initCause(thrown);
            return denial;
        }
    }

    private @Nullable AuthorizationResult missingFactor(RouteRequest request) {
        return factors.obtain()
                .map(known -> known.missing(callers.obtain().current(), request))
                .orElse(null);
    }

    @Override
    protected RuntimeException denied() {
        return new RouteAccessDeniedException(DENIED);
    }

    /** Publishes the event that a URL rule would. Where no filter would answer the denial, it is a plain 403. */
    @Override
    protected RuntimeException report(RuntimeException denial, HttpServletRequest request) {
        Authentication caller = callers.obtain().current();
        AuthorizationResult result =
                denial instanceof AuthorizationDeniedException denied ? denied.getAuthorizationResult() : DENIED;
        events.obtain().publishAuthorizationEvent(() -> caller, request, result);
        if (denial instanceof RouteAccessDeniedException own) {
            own.isFinal = !Callers.isAnonymous(caller)
                    && !(own.getCause() instanceof AuthenticationException)
                    && factors.obtain()
                            .filter(known -> known.areAskedFor(result))
                            .isEmpty();
        }
        return isActive(request) ? denial : super.denied();
    }

    private static final class RouteAccessDeniedException extends AuthorizationDeniedException implements Denial {

        private boolean isFinal;

        RouteAccessDeniedException(AuthorizationResult result) {
            super("Access Denied", result);
        }

        @Override
        public boolean isFinal() {
            return isFinal;
        }
    }
}
