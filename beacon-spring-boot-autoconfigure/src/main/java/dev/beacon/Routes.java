package dev.beacon;

/**
 * Declares routes. Every bean of this type is called once at start-up, by {@code @Order}; the body of a scope is one
 * too.
 *
 * <pre>
 * &#64;Bean
 * Routes routes() {
 *     return router -&gt; router.get("/", request -&gt; "Hello");
 * }
 * </pre>
 *
 * <p>A bean may instead inject {@link RouterDsl} and declare routes on it. Beacon creates such a bean at the start, even if
 * it is lazy or a prototype. It cannot know that a lazy bean will fetch the DSL with {@code getBean}.
 *
 * <p>So that no route is lost in silence, the start fails for a bean that would never run: a request-scoped bean that
 * injects the DSL, a {@code Routes} bean in a child context, and an unused one that is no default or autowire candidate. A
 * bean that hides a parent context's {@code Routes} bean fails the start if a guard is lost with it, and else draws a
 * warning. Beacon also warns of a lazy bean of another declared type that turns out to be {@code Routes} after the start.
 */
@FunctionalInterface
public interface Routes {

    /** Declares routes on {@code router}. */
    void define(RouterDsl router);
}
