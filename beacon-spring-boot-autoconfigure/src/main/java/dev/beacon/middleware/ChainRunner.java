package dev.beacon.middleware;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.auth.Authorizer;
import dev.beacon.handler.HandlerInvoker;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Runs a chain around a handler. The request must hold its {@code RouteMatch}. */
public final class ChainRunner {

    private final HandlerInvoker invoker;
    private final Authorizer authorizer;
    private final Completion completion = new Completion();

    public ChainRunner(HandlerInvoker invoker, Authorizer authorizer) {
        this.invoker = invoker;
        this.authorizer = authorizer;
    }

    /** Runs the checks and middleware and, unless one of them answers, {@code target}. */
    public @Nullable ModelAndView run(
            Chain chain, HandlerMethod handler, HttpServletRequest request, HttpServletResponse response, Target target)
            throws Exception {
        if (chain.isEmpty()) {
            return target.handle(request, response);
        }
        Visit visit = Visit.of(request);
        RouteMatch match = RouteMatch.of(request).orElse(null);
        Run waiting = request.getDispatcherType() == DispatcherType.ASYNC ? visit.takeWaiting(chain, match) : null;
        if (waiting != null) {
            return waiting.resume(target, request, response);
        }
        Run run = new Run(this, visit, chain, handler, target);
        visit.open(run, match);
        return run.start(request, response);
    }

    /** Whether the request passes the chain's checks. It runs no middleware. */
    public boolean passes(Chain chain, HttpServletRequest request, HttpServletResponse response) {
        return chain.checks().isEmpty() || authorizer.allows(chain.checks(), routeRequest(request, response));
    }

    /** Whether Spring Security's filters will answer a denial of this request. */
    public boolean isSecurityActive(HttpServletRequest request) {
        return authorizer.isActive(request);
    }

    /** Goes last among Spring's interceptors, to tell the middleware that ran when the request completes. */
    public AsyncHandlerInterceptor completion() {
        return completion;
    }

    Authorizer authorizer() {
        return authorizer;
    }

    RouteRequest routeRequest(HttpServletRequest request, HttpServletResponse response) {
        return invoker.routeRequest(request, response);
    }

    @Nullable
    ModelAndView respond(Object answer, HttpServletRequest request, HttpServletResponse response) throws Exception {
        return invoker.respond(answer, request, response);
    }

    /** What is at the end of a chain. */
    public interface Target {

        /** Runs the handler. */
        @Nullable
        ModelAndView handle(HttpServletRequest request, HttpServletResponse response) throws Exception;

        /** Answers a request that a check refused. Throwing {@code denial} gives the default answer. */
        @Nullable
        ModelAndView deny(HttpServletRequest request, HttpServletResponse response, RuntimeException denial)
                throws Exception;
    }
}
