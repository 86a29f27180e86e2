package dev.beacon.middleware;

import dev.beacon.support.PrintableFailure;
import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;

/** One chain's run in one request: in through its steps, back out, and again out after an async result. */
final class Run {

    private static final Log logger = LogFactory.getLog(Run.class);

    private final ChainRunner runner;
    private final Visit visit;
    private final Chain chain;
    private final HandlerMethod handler;
    private final List<Call> passed = new ArrayList<>();

    private ChainRunner.Target target;
    private boolean resuming;
    private boolean handled;
    private @Nullable Runnable restoreCaller;

    /** What answered. An async dispatch goes back to that, and so never to a handler that was not reached. */
    private @Nullable Ending ending;

    Run(ChainRunner runner, Visit visit, Chain chain, HandlerMethod handler, ChainRunner.Target target) {
        this.runner = runner;
        this.visit = visit;
        this.chain = chain;
        this.handler = handler;
        this.target = target;
    }

    static boolean isAsync(HttpServletRequest request) {
        return WebAsyncUtils.getAsyncManager(request).isConcurrentHandlingStarted();
    }

    ChainRunner runner() {
        return runner;
    }

    HandlerMethod handler() {
        return handler;
    }

    @Nullable
    ModelAndView start(HttpServletRequest request, HttpServletResponse response) throws Exception {
        restoreCaller = runner.authorizer().restorer(request);
        return enter(0, request, response);
    }

    boolean canResumeFor(Chain other) {
        return ending != null && chain.hasSameAuth(other);
    }

    @Nullable
    ModelAndView resume(ChainRunner.Target target, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        this.target = target;
        resuming = true;
        handled = false;
        restoreCaller = runner.authorizer().restorer(request);
        return reenter(0, request, response);
    }

    /** Runs what follows a step that lets the request pass. */
    @Nullable
    ModelAndView after(Call call, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (resuming) {
            return reenter(passed.indexOf(call) + 1, request, response);
        }
        passed.add(call);
        // A gate is left out: a forward may come back to it with other parameters.
        if (!(call.step().stage() instanceof Gate)) {
            visit.pass(call.step());
        }
        return enter(call.index() + 1, request, response);
    }

    /** Answers with what a middleware returned. */
    @Nullable
    ModelAndView answer(Object answer, HttpServletRequest request, HttpServletResponse response) throws Exception {
        handled = false;
        return end((in, out) -> runner.respond(answer, in, out), request, response);
    }

    @Nullable
    ModelAndView deny(RuntimeException denial, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        return end((in, out) -> handled(target.deny(in, out, denial)), request, response);
    }

    /** As in Spring, it is called only where a handler has answered and its result is in. */
    void postHandle(
            HandlerInterceptor interceptor,
            HttpServletRequest request,
            HttpServletResponse response,
            @Nullable ModelAndView view)
            throws Exception {
        if (handled && !isAsync(request)) {
            interceptor.postHandle(request, response, handler, view);
        }
    }

    void suspend(HttpServletRequest request, HttpServletResponse response) {
        tellBackwards(interceptor -> {
            if (interceptor instanceof AsyncHandlerInterceptor async) {
                async.afterConcurrentHandlingStarted(request, response, handler);
            }
        });
        leaveThread();
    }

    void complete(HttpServletRequest request, HttpServletResponse response, @Nullable Exception failure) {
        tellBackwards(interceptor -> interceptor.afterCompletion(request, response, handler, failure));
        leaveThread();
    }

    private void leaveThread() {
        if (restoreCaller != null) {
            restoreCaller.run();
            restoreCaller = null;
        }
    }

    private @Nullable ModelAndView enter(int from, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        List<Step> steps = chain.running();
        for (int i = from; i < steps.size(); i++) {
            Step step = steps.get(i);
            if (!visit.hasPassed(step)) {
                return step.stage().run(new Call(this, step, i), request, response);
            }
        }
        return end((in, out) -> handled(target.handle(in, out)), request, response);
    }

    private @Nullable ModelAndView reenter(int position, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        return position < passed.size()
                ? passed.get(position).resume(request, response)
                : Objects.requireNonNull(ending).answer(request, response);
    }

    private @Nullable ModelAndView end(Ending ending, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        this.ending = ending;
        return ending.answer(request, response);
    }

    private @Nullable ModelAndView handled(@Nullable ModelAndView view) {
        handled = true;
        return view;
    }

    private void tellBackwards(Notice notice) {
        for (int i = passed.size() - 1; i >= 0; i--) {
            Step step = passed.get(i).step();
            HandlerInterceptor interceptor = step.stage().interceptor();
            try {
                if (interceptor != null) {
                    notice.give(interceptor);
                }
            } catch (Exception ex) {
                logger.error(
                        "The middleware " + Texts.quote(step.name()) + " failed after the handler.",
                        PrintableFailure.of(ex));
            }
        }
    }

    private interface Ending {
        @Nullable
        ModelAndView answer(HttpServletRequest request, HttpServletResponse response) throws Exception;
    }

    private interface Notice {
        void give(HandlerInterceptor interceptor) throws Exception;
    }
}
