package dev.beacon.middleware;

import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.ModelAndView;

/** One step's part in one request. */
final class Call {

    private final Run run;
    private final Step step;
    private final int index;
    private boolean proceeded;
    private @Nullable AfterResponse watched;

    Call(Run run, Step step, int index) {
        this.run = run;
        this.step = step;
        this.index = index;
    }

    Run run() {
        return run;
    }

    Step step() {
        return step;
    }

    int index() {
        return index;
    }

    /** Runs the rest of the chain and the handler. */
    @Nullable
    ModelAndView proceed(HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (proceeded) {
            throw new IllegalStateException(
                    "The middleware " + Texts.quote(step.name()) + " ran the rest of its chain twice.");
        }
        proceeded = true;
        return run.after(this, request, response);
    }

    @Nullable
    ModelAndView resume(HttpServletRequest request, HttpServletResponse response) throws Exception {
        proceeded = false;
        return step.stage().resume(this, request, response);
    }

    void watch(AfterResponse response) {
        watched = response;
    }

    @Nullable
    AfterResponse watched() {
        return watched;
    }
}
