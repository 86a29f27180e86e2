package dev.beacon;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/**
 * Middleware from a lambda. It runs in the order in which it is declared, among interceptors and servlet filters.
 *
 * <pre>{@code
 * router.get("/reports", "Reports::index")
 *         .withMiddleware(
 *                 Middleware.before(request -> closed ? ResponseEntity.status(503).build() : null),
 *                 Middleware.after((request, response) -> response.setHeader("Cache-Control", "no-store")));
 * }</pre>
 *
 * <p>A class can implement one or more of {@link Before}, {@link Around} and {@link After}. They take the place of
 * {@code preHandle}, which it must not override; the other methods of {@code HandlerInterceptor} are called as usual.
 */
public interface Middleware extends HandlerInterceptor {

    /** Middleware that may answer in place of the handler. */
    static Middleware before(Before middleware) {
        return middleware;
    }

    /** Middleware that runs once the handler has chosen its answer, while headers can still be set. */
    static Middleware after(After middleware) {
        return middleware;
    }

    /** Middleware that wraps the rest of the chain and the handler, but not the rendering of a view or an error. */
    static Middleware around(Around middleware) {
        return middleware;
    }

    /** Throws, so that middleware given to Spring's own {@code InterceptorRegistry} is not skipped in silence. */
    @Override
    default boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        throw new IllegalStateException("A Middleware runs only on Beacon's routes. Give it to withMiddleware.");
    }

    /** See {@link Middleware#before}. */
    @FunctionalInterface
    interface Before extends Middleware {

        /**
         * Returns {@code null} to go on, or an answer of any kind that a {@link Handler} can return. The request also
         * ends here if this commits the response or gives it a status of 300 or more, as {@code sendError} does.
         */
        @Nullable
        Object before(RouteRequest request) throws Exception;
    }

    /** See {@link Middleware#after}. */
    @FunctionalInterface
    interface After extends Middleware {

        /**
         * Called once, before the body is written, and also when the rest of the chain denies the caller, answers early
         * or throws.
         */
        void after(RouteRequest request, HttpServletResponse response) throws Exception;
    }

    /** See {@link Middleware#around}. */
    @FunctionalInterface
    interface Around extends Middleware {

        /** Returns what {@code next} returned, or an answer of any kind that a {@link Handler} can return. */
        @Nullable
        Object around(RouteRequest request, Next next) throws Exception;
    }

    /** The rest of the chain, and the handler. */
    @FunctionalInterface
    interface Next {

        /** Runs it, at most once. Returns the view that is yet to be rendered, if there is one. */
        @Nullable
        ModelAndView proceed() throws Exception;
    }
}
