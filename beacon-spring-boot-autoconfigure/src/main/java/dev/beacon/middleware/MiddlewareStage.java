package dev.beacon.middleware;

import dev.beacon.Middleware;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.ModelAndView;

/** Runs a {@link Middleware}, which may be of several kinds at once. */
record MiddlewareStage(Middleware interceptor) implements Stage {

    @Override
    public @Nullable ModelAndView run(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        Run run = call.run();
        if (interceptor instanceof Middleware.Before before) {
            Object answer = before.before(run.runner().routeRequest(request, response));
            if (answer != null) {
                return run.answer(answer, request, response);
            }
        }
        if (interceptor instanceof Middleware.After after) {
            AfterResponse watched =
                    new AfterResponse(response, after, run.runner().routeRequest(request, response));
            call.watch(watched);
            return watched.finishing(request, () -> around(call, request, watched));
        }
        return around(call, request, response);
    }

    @Override
    public @Nullable ModelAndView resume(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        AfterResponse watched = call.watched();
        return watched == null
                ? proceed(call, request, response)
                : watched.finishing(request, () -> proceed(call, request, watched.around(response)));
    }

    private @Nullable ModelAndView around(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        if (!(interceptor instanceof Middleware.Around around)) {
            return proceed(call, request, response);
        }
        AtomicReference<@Nullable ModelAndView> view = new AtomicReference<>();
        Object answer = around.around(call.run().runner().routeRequest(request, response), () -> {
            view.set(proceed(call, request, response));
            return view.get();
        });
        if (answer == null || answer == view.get()) {
            return view.get();
        }
        if (response.isCommitted() || Run.isAsync(request)) {
            throw new IllegalStateException("An around middleware returned an answer, but the handler's is already on"
                    + " its way. Return what next.proceed() returned.");
        }
        response.resetBuffer();
        return call.run().answer(answer, request, response);
    }

    private @Nullable ModelAndView proceed(Call call, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        ModelAndView view = call.proceed(request, response);
        call.run().postHandle(interceptor, request, response, view);
        return view;
    }
}
