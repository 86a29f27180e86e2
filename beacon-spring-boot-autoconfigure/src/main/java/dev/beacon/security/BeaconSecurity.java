package dev.beacon.security;

import dev.beacon.AuthCheck;
import dev.beacon.RouteRequest;
import dev.beacon.support.Texts;
import dev.beacon.table.CallSite;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.Assert;

/**
 * Lets a {@code SecurityFilterChain} refer to routes, so that no path is written twice.
 *
 * <pre>{@code
 * http.authorizeHttpRequests(requests -> requests
 *                 .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.misses()).permitAll()
 *                 .anyRequest().authenticated())
 *         .cors(Customizer.withDefaults())
 *         .csrf(csrf -> csrf.ignoringRequestMatchers(BeaconSecurity.named("webhooks.*")));
 * }</pre>
 *
 * <p>A matcher is true only when Beacon will answer the request. A public {@code /:page} therefore never opens
 * an annotated controller or an Actuator endpoint that answers in its place. If a later filter changes the request's
 * method or path, the request is denied. Put your own rules first, and these matchers after them.
 */
public final class BeaconSecurity {

    private BeaconSecurity() {}

    /** Matches the requests of every route, guarded or not. */
    public static RequestMatcher anyRoute() {
        return RouteMatcher.ofRoutes("any Beacon route", (route, isPublic) -> true);
    }

    /**
     * Matches the routes that are marked {@code withoutAuth} and have no check, not even one that a {@code when} adds.
     */
    public static RequestMatcher publicRoutes() {
        return RouteMatcher.ofRoutes("public Beacon routes", (route, isPublic) -> isPublic);
    }

    /**
     * Matches the routes with one of these names, in which {@code *} stands for any text. A name that fits no route
     * fails the start.
     */
    public static RequestMatcher named(String... names) {
        Assert.notEmpty(names, "Give at least one name");
        List<String> patterns = List.of(names);
        return RouteMatcher.ofRoutes(
                "Beacon routes named " + Texts.quoteAll(patterns),
                new NamedRoutes(patterns, CallSite.outside(BeaconSecurity.class::equals)));
    }

    /** Matches the routes that have this attribute, whatever its value. */
    public static RequestMatcher withAttribute(String name) {
        return RouteMatcher.ofRoutes(
                "Beacon routes with " + Texts.quote(name),
                (route, isPublic) -> route.getAttributes().containsKey(name));
    }

    /** Matches the routes whose attribute has this value. Values are compared as text, so 7 equals "7". */
    public static RequestMatcher withAttribute(String name, Object value) {
        String text = value.toString();
        return RouteMatcher.ofRoutes("Beacon routes with " + Texts.quote(name + "=" + text), (route, isPublic) -> {
            Object actual = route.getAttributes().get(name);
            return actual != null && actual.toString().equals(text);
        });
    }

    /**
     * Matches what Beacon answers at a route's own path without running the route: a trailing-slash redirect, a 405 or
     * an automatic OPTIONS. Permit these, so that a stranger gets that answer and not the login page. It never matches
     * an unknown URL, which a filter or another servlet may serve.
     *
     * @since 0.2.0
     */
    public static RequestMatcher misses() {
        return new RouteMatcher("misses at the paths of Beacon routes", (route, isPublic) -> false, true);
    }

    /**
     * A check for {@code withAuth} that asks {@code manager}, with the route's parameters as the context's variables.
     * A manager that abstains lets nobody in.
     */
    public static AuthCheck check(AuthorizationManager<? super RequestAuthorizationContext> manager) {
        return new AuthorizationManagerCheck(Objects.requireNonNull(manager, "manager"));
    }

    /** A class rather than a lambda, because listings show its name. */
    public record AuthorizationManagerCheck(AuthorizationManager<? super RequestAuthorizationContext> manager)
            implements ReasonedCheck {

        @Override
        public @Nullable AuthorizationResult authorize(RouteRequest request) {
            Callers callers = new Callers(RouteMatcher.context(request.servletRequest()));
            return manager.authorize(callers::current, Callers.context(request));
        }
    }
}
