package dev.beacon.middleware;

import dev.beacon.RouteMatch;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What has run in one request. A request may run several chains: a fallback's after a denial, another route's after a
 * forward. Each run completes with the dispatch that it belongs to, which its depth of nesting tells.
 */
final class Visit {

    private static final String ATTRIBUTE = Visit.class.getName();

    private final List<Object> passed = new ArrayList<>();
    private final List<Open> open = new ArrayList<>(2);
    private int depth;

    static @Nullable Visit find(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof Visit visit ? visit : null;
    }

    static Visit of(HttpServletRequest request) {
        Visit visit = find(request);
        if (visit == null) {
            visit = new Visit();
            request.setAttribute(ATTRIBUTE, visit);
        }
        return visit;
    }

    void pass(Step step) {
        passed.add(step.key());
    }

    /** Only a middleware that let the request through counts, so that one which refused is asked again. */
    boolean hasPassed(Step step) {
        return passed.contains(step.key());
    }

    void open(Run run, @Nullable RouteMatch match) {
        open.add(new Open(run, match, depth));
    }

    /** Takes the run that waits for the async result of this route. */
    @Nullable
    Run takeWaiting(Chain chain, @Nullable RouteMatch match) {
        for (Open entry : open) {
            if (entry.waiting && isSameRoute(entry.match, match) && entry.run.canResumeFor(chain)) {
                entry.waiting = false;
                return entry.run;
            }
        }
        return null;
    }

    /** An async dispatch inherits all that is still open. */
    void beginDispatch() {
        depth++;
        for (Open entry : open) {
            if (entry.suspended) {
                entry.suspended = false;
                entry.depth = depth;
            }
        }
    }

    void suspendDispatch(HttpServletRequest request, HttpServletResponse response) {
        for (int i = open.size() - 1; i >= 0 && open.get(i).depth >= depth; i--) {
            Open entry = open.get(i);
            if (!entry.suspended) {
                entry.suspended = true;
                entry.waiting = true;
                entry.run.suspend(request, response);
            }
        }
        depth--;
    }

    void completeDispatch(HttpServletRequest request, HttpServletResponse response, @Nullable Exception failure) {
        completeFrom(depth--, request, response, failure);
    }

    void completeAll(HttpServletRequest request, HttpServletResponse response) {
        completeFrom(Integer.MIN_VALUE, request, response, null);
    }

    private void completeFrom(
            int outermost, HttpServletRequest request, HttpServletResponse response, @Nullable Exception failure) {
        for (int i = open.size() - 1; i >= 0 && open.get(i).depth >= outermost; i--) {
            open.remove(i).run.complete(request, response, failure);
        }
    }

    private static boolean isSameRoute(@Nullable RouteMatch first, @Nullable RouteMatch second) {
        return first != null
                && second != null
                && Objects.equals(first.getPath(), second.getPath())
                && first.getError() == second.getError()
                && first.getParams().equals(second.getParams());
    }

    private static final class Open {

        private final Run run;
        private final @Nullable RouteMatch match;
        private int depth;
        private boolean suspended;
        private boolean waiting;

        Open(Run run, @Nullable RouteMatch match, int depth) {
            this.run = run;
            this.match = match;
            this.depth = depth;
        }
    }
}
