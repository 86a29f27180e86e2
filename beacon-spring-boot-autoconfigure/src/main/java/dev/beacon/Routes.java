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
 */
@FunctionalInterface
public interface Routes {

    /** Declares routes on {@code router}. */
    void define(RouterDsl router);
}
