package dev.beacon.serve;

import dev.beacon.table.Match;
import dev.beacon.table.chain.Step;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;

/**
 * The runs of one request whose middleware has yet to be told of its completion. There may be several: a fallback's
 * after a denial, another route's after a forward. Each completes with the dispatch that it belongs to.
 */
final class OpenRuns {

    /**
     * One pass through the {@code DispatcherServlet}.
     *
     * @param outerMatch the request's match before it began
     */
    record Dispatch(
            DispatcherType type,
            Object handler,
            Match match,
            @Nullable Object outerMatch) {}

    private final List<RouteRun> open = new ArrayList<>();

    /** The keys of the middleware that let this dispatch through, which a fallback does not run again. */
    private final Set<Object> passedInDispatch = new HashSet<>();

    /**
     * The keys of the middleware that runs once in the whole request, even after a forward, such as a throttle.
     */
    private final Set<Object> passedInRequest = new HashSet<>();

    /**
     * The dispatches in progress, the innermost last.
     */
    private final List<Dispatch> dispatches = new ArrayList<>(2);

    @SuppressWarnings("ReferenceEquality") // By identity, since two routes to one method have equal handlers.
    @Nullable
    Dispatch dispatchTo(Object handler, DispatcherType type) {
        Dispatch innermost = CollectionUtils.lastElement(dispatches);
        return innermost != null && innermost.handler() == handler && innermost.type() == type ? innermost : null;
    }

    void add(RouteRun run) {
        run.depth = dispatches.size();
        open.add(run);
    }

    void pass(Step step) {
        passed(step).add(step.key());
    }

    /**
     * Whether this middleware has let the request through. One that stopped it has not, and so runs again.
     */
    boolean hasPassed(Step step) {
        return passed(step).contains(step.key());
    }

    private Set<Object> passed(Step step) {
        return step.runsOnce() ? passedInRequest : passedInDispatch;
    }

    /** Takes the run that waits for the async result of this match. */
    @Nullable
    RouteRun takeWaiting(Match match) {
        for (RouteRun run : open) {
            if (run.waiting && run.canResumeFor(match)) {
                run.waiting = false;
                return run;
            }
        }
        return null;
    }

    /** An async dispatch takes over the runs that the earlier dispatch suspended. */
    void begin(Dispatch dispatch) {
        dispatches.add(dispatch);
        passedInDispatch.clear();
        for (RouteRun run : open) {
            if (run.suspended) {
                run.suspended = false;
                run.depth = dispatches.size();
            }
        }
    }

    void suspend(HttpServletRequest request, HttpServletResponse response) {
        int depth = dispatches.size();
        for (int i = open.size() - 1; i >= 0 && open.get(i).depth >= depth; i--) {
            RouteRun run = open.get(i);
            if (!run.suspended) {
                run.suspended = true;
                run.waiting = true;
                run.suspend(request, response);
            }
        }
        dispatches.remove(depth - 1);
        if (!open.isEmpty()) {
            request.getAsyncContext().addListener(new LastResort(this, request, response));
        }
    }

    void complete(HttpServletRequest request, HttpServletResponse response, @Nullable Exception failure) {
        passedInDispatch.clear();
        dispatches.remove(dispatches.size() - 1);
        completeFrom(dispatches.size() + 1, request, response, failure);
    }

    private void completeFrom(
            int outermost, HttpServletRequest request, HttpServletResponse response, @Nullable Exception failure) {
        for (int i = open.size() - 1; i >= 0 && open.get(i).depth >= outermost; i--) {
            open.remove(i).complete(request, response, failure);
        }
    }

    /** Completes the middleware of a request whose async dispatch never arrives, as when a filter refuses it. */
    private record LastResort(OpenRuns runs, HttpServletRequest request, HttpServletResponse response)
            implements AsyncListener {

        @Override
        public void onComplete(AsyncEvent event) {
            runs.completeFrom(Integer.MIN_VALUE, request, response, null);
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
