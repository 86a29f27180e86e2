package dev.beacon.middleware;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.auth.Authorizer;
import dev.beacon.auth.Check;
import dev.beacon.handler.HandlerInvoker;
import dev.beacon.support.Texts;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Runs a chain around a handler. The request must hold its {@code RouteMatch}. */
public final class ChainRunner {

    private static final Log logger = LogFactory.getLog(ChainRunner.class);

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
        try {
            return chain.checks().isEmpty() || allows(chain.checks(), request, response);
        } catch (Exception badRequest) {
            return false;
        }
    }

    /** Whether Spring Security's filters will answer a denial of this request. */
    public boolean isSecurityActive(HttpServletRequest request) {
        return authorizer.isActive(request);
    }

    /** Goes last among Spring's interceptors, to tell the middleware that ran when the request completes. */
    public AsyncHandlerInterceptor completion() {
        return completion;
    }

    /** A check that fails says no. Only what it finds wrong with the request itself, a 4xx, is thrown on. */
    boolean allows(List<Check> checks, HttpServletRequest request, HttpServletResponse response) throws Exception {
        RouteRequest routeRequest = routeRequest(request, response);
        for (Check check : checks) {
            try {
                if (!check.test().allows(routeRequest)) {
                    return false;
                }
            } catch (Exception ex) {
                if (authorizer.meansNo(ex)) {
                    return false;
                }
                if (isClientError(ex)) {
                    throw ex;
                }
                logger.error(
                        "The auth check " + Texts.quote(check.description()) + " failed, so "
                                + Texts.printable(request.getMethod() + " " + request.getRequestURI())
                                + " is denied.",
                        PrintableFailure.of(ex));
                return false;
            }
        }
        return true;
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

    private static boolean isClientError(Exception thrown) {
        if (thrown instanceof ErrorResponse error) {
            return error.getStatusCode().is4xxClientError();
        }
        ResponseStatus status = AnnotatedElementUtils.findMergedAnnotation(thrown.getClass(), ResponseStatus.class);
        return status != null
                ? status.code().is4xxClientError()
                : thrown instanceof TypeMismatchException || thrown instanceof HttpMessageNotReadableException;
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
