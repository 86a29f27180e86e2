package dev.beacon.security;

import dev.beacon.AuthCheck;
import dev.beacon.RouteRequest;
import java.util.Objects;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/** Asks an {@code AuthorizationManager}. */
final class AuthorizationManagerCheck implements AuthCheck {

    private final AuthorizationManager<? super RequestAuthorizationContext> manager;

    AuthorizationManagerCheck(AuthorizationManager<? super RequestAuthorizationContext> manager) {
        this.manager = Objects.requireNonNull(manager, "manager");
    }

    @Override
    public boolean allows(RouteRequest request) {
        Callers callers = new Callers(RouteMatcher.context(request.servletRequest()));
        AuthorizationResult result = manager.authorize(callers::current, Callers.context(request));
        return result != null && result.isGranted();
    }
}
