package dev.beacon.serve;

import dev.beacon.RouteMatch;
import dev.beacon.serve.handler.HandlerState;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.context.request.async.WebAsyncUtils;

/**
 * All that Beacon keeps about one request, in one request attribute. Only the current {@link RouteMatch} has an
 * attribute of its own, which is public.
 */
public final class RequestState {

    private static final String ATTRIBUTE = "dev.beacon.RequestState";

    /**
     * The match that a security matcher saw last. The adapter clears it after comparing it with the match that it serves.
     */
    @Nullable
    Judgement judgement;

    /** The miss that {@link BeaconHandlerMapping} left for {@link MissHandlerMapping} to answer. */
    @Nullable
    Match miss;

    /**
     * The match that went async. Its result goes back to that route or fallback, even after a reload.
     */
    @Nullable
    Resumption resumption;

    /**
     * When the request came in, and its line, for the {@code log} middleware.
     */
    RequestLog.@Nullable Start logStart;

    /** The locale that {@code withLocale} chose, which the error page keeps. */
    @Nullable
    Locale locale;

    private @Nullable HandlerState handlers;
    private @Nullable OpenRuns runs;
    private @Nullable Map<CompiledRoute, Exception> thrown;

    record Resumption(String path, Match match) {}

    /** The request's state, which is made on first use. */
    public static RequestState of(HttpServletRequest request) {
        RequestState state = ifPresent(request);
        if (state == null) {
            state = new RequestState();
            request.setAttribute(ATTRIBUTE, state);
        }
        return state;
    }

    public static @Nullable RequestState ifPresent(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof RequestState state ? state : null;
    }

    /** Whether this dispatch brings the result of an async handler. */
    static boolean isResuming(HttpServletRequest request) {
        return request.getDispatcherType() == DispatcherType.ASYNC
                && WebAsyncUtils.getAsyncManager(request).hasConcurrentResult();
    }

    /** The match whose async result this dispatch brings, if any. */
    @Nullable
    Match resumed(HttpServletRequest request, RequestPath path) {
        return resumption != null
                        && isResuming(request)
                        && resumption.path().equals(path.pathWithinApplication().value())
                ? resumption.match()
                : null;
    }

    @Nullable
    Judgement judgementOf(HttpServletRequest request) {
        return judgement != null && judgement.dispatch() == request.getDispatcherType() ? judgement : null;
    }

    public HandlerState handlers() {
        if (handlers == null) {
            handlers = new HandlerState();
        }
        return handlers;
    }

    OpenRuns runs() {
        if (runs == null) {
            runs = new OpenRuns();
        }
        return runs;
    }

    /** What each route threw, for its event. After a forward there are several routes. */
    Map<CompiledRoute, Exception> thrown() {
        if (thrown == null) {
            thrown = new HashMap<>();
        }
        return thrown;
    }
}
