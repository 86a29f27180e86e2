package dev.beacon;

/**
 * The options of everything that runs a handler: routes, scopes and fallbacks. Inner declarations inherit them, and the
 * order of calls never changes what they apply to.
 *
 * <p>Only Beacon implements this interface, and a release may add methods to it.
 *
 * @param <S> the type that each option returns, for chaining
 */
public interface HandlerOptions<S> {

    /**
     * Adds middleware, in running order. Each is a {@code HandlerInterceptor}, {@code Middleware} or servlet
     * {@code Filter}, its class, a name such as {@code "log"} or {@code "throttle:60/1m"}, or a list of these.
     */
    S withMiddleware(Object... middleware);

    /** Removes inherited middleware. It never removes an auth check. */
    S withoutMiddleware(Object... middleware);

    /** Removes all inherited middleware. It never removes an auth check. */
    S withoutAnyMiddleware();

    /** Lets only signed-in callers through. Checks add up: a request must pass those of all enclosing scopes too. */
    S withAuth();

    /**
     * Adds a check: a Spring Security expression such as {@code "hasRole('ADMIN')"}, in which {@code #id} is a route
     * parameter, or a method that returns a boolean, such as {@code "Access::isAdmin"}.
     */
    S withAuth(String check);

    /** Adds a check written in Java. */
    S withAuth(AuthCheck check);

    /** Drops inherited checks, and marks this as public on purpose. */
    S withoutAuth();

    /**
     * Attaches any data, which {@link Route#getAttributes()} gives and a handler can take as an argument.
     */
    S withAttribute(String name, Object value);

    /** Lets handlers be written as a method's name alone: {@code "show"}. */
    S withController(Class<?> type);

    /** As {@link #withController(Class)}, for a class or bean given by name. */
    S withController(String type);

    /** Says in which package to look first for a class that is given by its simple name. */
    S withNamespace(String packageName);
}
