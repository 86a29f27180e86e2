package dev.beacon.middleware;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Runs a chain around a handler. The request must hold its {@code RouteMatch}. */
public interface ChainRunner {

    /** Runs the checks and middleware and, unless one of them answers, {@code target}. */
    @Nullable
    ModelAndView run(
            Chain chain, HandlerMethod handler, HttpServletRequest request, HttpServletResponse response, Target target)
            throws Exception;

    /** Whether the request passes the chain's checks. It runs no middleware. */
    boolean passes(Chain chain, HttpServletRequest request, HttpServletResponse response);

    /** Whether Spring Security's filters will answer a denial of this request. */
    boolean isSecurityActive(HttpServletRequest request);

    /** Goes last among Spring's interceptors, to tell the middleware that ran when the request completes. */
    AsyncHandlerInterceptor completion();

    /** What is at the end of a chain. */
    interface Target {

        /** Runs the handler. */
        @Nullable
        ModelAndView handle(HttpServletRequest request, HttpServletResponse response) throws Exception;

        /** Answers a request that a check refused. Throwing {@code denial} gives the default answer. */
        @Nullable
        ModelAndView deny(HttpServletRequest request, HttpServletResponse response, RuntimeException denial)
                throws Exception;
    }
}
