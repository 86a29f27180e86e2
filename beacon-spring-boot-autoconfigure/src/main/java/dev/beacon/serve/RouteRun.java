package dev.beacon.serve;

import dev.beacon.support.PrintableFailure;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.chain.Chain;
import dev.beacon.table.chain.Step;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.util.function.ThrowingConsumer;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/**
 * One route or fallback, run for one request. It records how far {@link BeaconHandlerAdapter} got, so that an async
 * result and the request's completion go back through the same middleware.
 */
final class RouteRun {

    private static final Log logger = LogFactory.getLog(RouteRun.class);

    final Match match;
    final CompiledRoute target;
    final Chain chain;
    final HandlerMethod handler;
    final RequestPath path;
    final OpenRuns runs;

    /**
     * The denial that this fallback answers, if any.
     */
    final @Nullable RuntimeException denial;

    /** Puts the thread's signed-in caller back once this run leaves the thread. */
    @Nullable
    Runnable restoreCaller;

    // For OpenRuns: which of the nested dispatches has this run, whether that dispatch has left its thread, and
    // whether the run has yet to get its async result.
    int depth;
    boolean suspended;
    boolean waiting;

    private final List<MiddlewareCall> passed = new ArrayList<>();
    private boolean resuming;
    private boolean handled;

    /**
     * The handler or middleware that answered. An async dispatch resumes only this, so it cannot reach a handler that
     * was denied.
     */
    private @Nullable Continuation ending;

    /** What is left to do for a request. Middleware may hand it a wrapped request or response. */
    interface Continuation {

        @Nullable
        ModelAndView run(HttpServletRequest request, HttpServletResponse response) throws Exception;
    }

    RouteRun(Match match, HandlerMethod handler, RequestPath path, OpenRuns runs, @Nullable RuntimeException denial) {
        this.match = match;
        this.target = Objects.requireNonNull(match.target());
        this.chain = Objects.requireNonNull(match.chain());
        this.handler = handler;
        this.path = path;
        this.runs = runs;
        this.denial = denial;
    }

    static boolean isAsync(HttpServletRequest request) {
        return WebAsyncUtils.getAsyncManager(request).isConcurrentHandlingStarted();
    }

    /** Runs what follows a middleware that lets the request pass. */
    @Nullable
    ModelAndView proceedAfter(
            MiddlewareCall call, Continuation rest, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        if (resuming) {
            return reenter(passed.indexOf(call) + 1, request, response);
        }
        passed.add(call);
        runs.pass(call.step);
        return rest.run(request, response);
    }

    /** Ends with the answer of a handler: the route's, or after a denial a fallback's. */
    @Nullable
    ModelAndView endWithHandler(Continuation call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        ending = (in, out) -> {
            ModelAndView view = call.run(in, out);
            handled = true;
            return view;
        };
        return ending.run(request, response);
    }

    /** Ends with the answer of a middleware. */
    @Nullable
    ModelAndView endWithMiddleware(Continuation answer, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        handled = false;
        ending = answer;
        return answer.run(request, response);
    }

    /** Whether something has begun to answer. */
    boolean hasEnding() {
        return ending != null;
    }

    /** Whether a handler has answered. As in Spring, only then is {@code postHandle} called. */
    boolean isHandled() {
        return handled;
    }

    boolean canResumeFor(Match other) {
        return ending != null
                && Objects.equals(match.getPath(), other.getPath())
                && match.getError() == other.getError()
                && match.getParams().equals(other.getParams())
                && chain.hasSameAuth(Objects.requireNonNull(other.chain()));
    }

    /** Brings an async result out through the middleware that the request passed. No check runs again. */
    @Nullable
    ModelAndView resume(HttpServletRequest request, HttpServletResponse response) throws Exception {
        resuming = true;
        handled = false;
        return reenter(0, request, response);
    }

    private @Nullable ModelAndView reenter(int position, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        return position < passed.size()
                ? passed.get(position).resume(request, response)
                : Objects.requireNonNull(ending).run(request, response);
    }

    void suspend(HttpServletRequest request, HttpServletResponse response) {
        leaveThread(interceptor -> {
            if (interceptor instanceof AsyncHandlerInterceptor async) {
                async.afterConcurrentHandlingStarted(request, response, handler);
            }
        });
    }

    void complete(HttpServletRequest request, HttpServletResponse response, @Nullable Exception failure) {
        leaveThread(interceptor -> interceptor.afterCompletion(request, response, handler, failure));
    }

    /**
     * Notifies each middleware that let the request through, innermost first, and then restores the thread's caller.
     */
    private void leaveThread(ThrowingConsumer<HandlerInterceptor> notice) {
        for (int i = passed.size() - 1; i >= 0; i--) {
            Step step = passed.get(i).step;
            try {
                if (step.middleware() instanceof HandlerInterceptor interceptor) {
                    notice.acceptWithException(interceptor);
                }
            } catch (Exception ex) {
                logger.error(
                        "The middleware " + Texts.quote(step.name()) + " failed after the handler.",
                        PrintableFailure.of(ex));
            }
        }
        if (restoreCaller != null) {
            restoreCaller.run();
            restoreCaller = null;
        }
    }
}
