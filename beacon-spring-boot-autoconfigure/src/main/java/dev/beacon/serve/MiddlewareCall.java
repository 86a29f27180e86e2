package dev.beacon.serve;

import dev.beacon.Middleware;
import dev.beacon.serve.error.AnswerWatch;
import dev.beacon.serve.handler.HandlerInvoker;
import dev.beacon.support.Texts;
import dev.beacon.table.chain.Step;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** Runs one {@link Middleware}, {@code HandlerInterceptor} or servlet filter around the rest of one request's chain. */
final class MiddlewareCall {

    final Step step;
    private final Object middleware;
    private final RouteRun run;
    private final RouteRun.Continuation rest;
    private final HandlerInvoker invoker;
    private boolean proceeded;
    private @Nullable AfterResponse watched;

    MiddlewareCall(Step step, RouteRun run, HandlerInvoker invoker, RouteRun.Continuation rest) {
        this.step = step;
        this.middleware = step.middleware();
        this.run = run;
        this.invoker = invoker;
        this.rest = rest;
    }

    /** Proceeds, or answers the request. A {@code Middleware} may be of several kinds at once. */
    @Nullable
    ModelAndView start(HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (!(middleware instanceof HandlerInterceptor interceptor)) {
            return filter(request, response);
        }
        if (middleware instanceof Middleware.Before before) {
            AnswerWatch watch = new AnswerWatch(response);
            Object answer = before.before(invoker.routeRequest(request, watch));
            if (answer != null) {
                return answer(answer, request, response);
            }
            if (watch.isAnswered()) {
                return null;
            }
        }
        if (middleware instanceof Middleware.After after) {
            AfterResponse watching = new AfterResponse(response, after, invoker.routeRequest(request, response));
            watched = watching;
            return watching.finishing(request, () -> around(request, watching));
        }
        if (middleware instanceof Middleware.Before || middleware instanceof Middleware.Around) {
            return around(request, response);
        }
        return interceptor.preHandle(request, response, run.handler) ? proceed(request, response) : null;
    }

    /**
     * Runs again on an async dispatch, for the part of the middleware that follows the handler.
     */
    @Nullable
    ModelAndView resume(HttpServletRequest request, HttpServletResponse response) throws Exception {
        proceeded = false;
        AfterResponse watching = watched;
        if (watching != null) {
            return watching.finishing(request, () -> proceed(request, watching.around(response)));
        }
        // As under Spring Boot, only a OncePerRequestFilter is offered the dispatch. Most of them decline it.
        return middleware instanceof OncePerRequestFilter && !(middleware instanceof HandlerInterceptor)
                ? filter(request, response)
                : proceed(request, response);
    }

    private @Nullable ModelAndView around(HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (!(middleware instanceof Middleware.Around around)) {
            return proceed(request, response);
        }
        AtomicReference<@Nullable ModelAndView> view = new AtomicReference<>();
        Object answer = around.around(invoker.routeRequest(request, response), () -> {
            view.set(proceed(request, response));
            return view.get();
        });
        if (answer == null || answer == view.get()) {
            return view.get();
        }
        if (response.isCommitted() || RouteRun.isAsync(request)) {
            throw new IllegalStateException("An around middleware returned an answer, but the handler's is already on"
                    + " its way. Return what next.proceed() returned.");
        }
        response.resetBuffer();
        return answer(answer, request, response);
    }

    private @Nullable ModelAndView filter(HttpServletRequest request, HttpServletResponse response) throws Exception {
        AtomicReference<@Nullable ModelAndView> view = new AtomicReference<>();
        try {
            ((Filter) middleware).doFilter(request, response, (in, out) -> {
                try {
                    view.set(proceed((HttpServletRequest) in, (HttpServletResponse) out));
                } catch (IOException | ServletException | RuntimeException ex) {
                    throw ex;
                } catch (Exception ex) {
                    throw new Carrier(ex);
                }
            });
        } catch (Carrier carrier) {
            throw carrier.carried;
        }
        return view.get();
    }

    private @Nullable ModelAndView answer(Object answer, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        return run.endWithMiddleware((in, out) -> invoker.respond(answer, in, out), request, response);
    }

    /** Runs the rest of the chain and the handler. */
    private @Nullable ModelAndView proceed(HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (proceeded) {
            throw new IllegalStateException(
                    "The middleware " + Texts.quote(step.name()) + " ran the rest of its chain twice.");
        }
        proceeded = true;
        ModelAndView view = run.proceedAfter(this, rest, request, response);
        if (middleware instanceof HandlerInterceptor interceptor && run.isHandled() && !RouteRun.isAsync(request)) {
            interceptor.postHandle(request, response, run.handler, view);
        }
        return view;
    }

    /** Takes a checked exception through a filter, so that exception handlers get it as it was thrown. */
    private static final class Carrier extends ServletException {

        private final Exception carried;

        Carrier(Exception carried) {
            super(carried);
            this.carried = carried;
        }
    }
}
