package dev.beacon;

/**
 * Decides whether a request may reach a route. One that throws lets nobody in.
 *
 * <pre>{@code
 * router.post("/hooks/build", "Hooks::build").withAuth(request -> signatures.accept(request.header("X-Signature")));
 * }</pre>
 */
@FunctionalInterface
public interface AuthCheck {

    /** Returns whether to let the request in. */
    boolean allows(RouteRequest request) throws Exception;

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static AuthCheck by(Handler.Call0 method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static <A> AuthCheck by(Handler.Call1<A> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * The check {@code "Access::owns"}, as a method reference that the compiler checks. The method returns a boolean,
     * and takes the route's values by name, the {@code Principal}, or the request.
     *
     * <pre>{@code
     * router.delete("/projects/{project}", to(Projects::destroy)).withAuth(by(Access::owns));
     * }</pre>
     *
     * @since 0.2.0
     */
    static <A, B> AuthCheck by(Handler.Call2<A, B> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static <A, B, C> AuthCheck by(Handler.Call3<A, B, C> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static <A, B, C, D> AuthCheck by(Handler.Call4<A, B, C, D> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static <A, B, C, D, E> AuthCheck by(Handler.Call5<A, B, C, D, E> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static <A, B, C, D, E, F> AuthCheck by(Handler.Call6<A, B, C, D, E, F> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static <A, B, C, D, E, F, G> AuthCheck by(Handler.Call7<A, B, C, D, E, F, G> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static <A, B, C, D, E, F, G, H> AuthCheck by(Handler.Call8<A, B, C, D, E, F, G, H> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * See {@link #by(Handler.Call2)}.
     *
     * @since 0.2.0
     */
    static <A, B, C, D, E, F, G, H, I> AuthCheck by(Handler.Call9<A, B, C, D, E, F, G, H, I> method) {
        return new MethodReference.OfCheck(method);
    }

    /**
     * The same for a function reference in Kotlin: {@code AuthCheck.by(Access::owns)}. Anything else fails the start.
     *
     * @since 0.3.0
     */
    static AuthCheck by(Object kotlinReference) {
        return new MethodReference.OfCheck(kotlinReference);
    }
}
