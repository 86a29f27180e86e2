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
}
