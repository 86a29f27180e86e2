package dev.beacon.web;

import dev.beacon.RouteMatch;
import dev.beacon.RouterError;
import dev.beacon.handler.HandlerInvoker;
import dev.beacon.middleware.Chain;
import dev.beacon.middleware.ChainRunner;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.Match;
import dev.beacon.table.RouteTable;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.PriorityOrdered;
import org.springframework.http.server.RequestPath;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;

/** Runs a route's checks and middleware around its handler, which interceptors alone could not wrap or replace. */
public final class BeaconHandlerAdapter implements HandlerAdapter, PriorityOrdered {

    private final ChainRunner runner;
    private final HandlerInvoker invoker;
    private final DefaultAnswers defaults;
    private final BeaconHandlerMethod defaultAnswer;
    private final @Nullable RouteEvents events;

    public BeaconHandlerAdapter(
            ChainRunner runner, HandlerInvoker invoker, DefaultAnswers defaults, @Nullable RouteEvents events) {
        this.runner = runner;
        this.invoker = invoker;
        this.defaults = defaults;
        this.events = events;
        HandlerMethod answer = new HandlerMethod(
                defaults,
                ClassUtils.getMethod(
                        DefaultAnswers.class,
                        "answer",
                        Match.class,
                        HttpServletRequest.class,
                        HttpServletResponse.class));
        this.defaultAnswer = new BeaconHandlerMethod(answer);
    }

    /** The handler of a match that has nothing to run. */
    BeaconHandlerMethod defaultAnswer() {
        return defaultAnswer;
    }

    /** What its handlers need after the application's interceptors. */
    List<HandlerInterceptor> interceptors() {
        return events == null ? List.of(runner.completion()) : List.of(events, runner.completion());
    }

    /** Whether it wants to see even the 404s that have no fallback. */
    boolean reportsMisses() {
        return events != null || defaults.hasMissPage();
    }

    /** Ahead of Spring's adapter, which takes any {@code HandlerMethod}. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supports(Object handler) {
        return handler instanceof BeaconHandlerMethod;
    }

    /** Part of {@code HandlerAdapter} up to Spring 6.2. */
    public long getLastModified(HttpServletRequest request, Object handler) {
        return -1;
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        BeaconHandlerMethod method = (BeaconHandlerMethod) handler;
        if (!(request.getAttribute(RouteMatch.ATTRIBUTE) instanceof Match match) || !method.serves(match)) {
            throw new IllegalStateException("The request's RouteMatch was replaced before " + handler + " could run.");
        }
        CompiledRoute target = match.target();
        if (target == null) {
            defaults.answer(match, request, response);
            return null;
        }
        if (request.getDispatcherType() == DispatcherType.ASYNC) {
            AsyncResumption.forget(request);
        }
        try {
            return new Run(match, method.original(), RequestLines.dispatchedPath(request), null)
                    .start(request, response);
        } catch (Exception | Error thrown) {
            if (events != null) {
                events.threw(target, thrown, request);
            }
            throw thrown;
        }
    }

    /** One route or fallback, run for one request. */
    private final class Run implements ChainRunner.Target {

        private final Match match;
        private final CompiledRoute target;
        private final HandlerMethod handler;
        private final RequestPath path;

        /** What this fallback answers in place of, where that is a denial. */
        private final @Nullable RuntimeException denial;

        Run(Match match, HandlerMethod handler, RequestPath path, @Nullable RuntimeException denial) {
            this.match = match;
            this.target = Objects.requireNonNull(match.target());
            this.handler = handler;
            this.path = path;
            this.denial = denial;
        }

        @Nullable
        ModelAndView start(HttpServletRequest request, HttpServletResponse response) throws Exception {
            ModelAndView view = runner.run(chainOf(match), handler, request, response, this);
            if (request.isAsyncStarted()) {
                AsyncResumption.expect(request, path, match);
            }
            return view;
        }

        @Override
        public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response)
                throws Exception {
            RouterError error = match.getError();
            if (error == null) {
                return invoker.invoke(target.handler(), handler, request, response);
            }
            if (!AsyncResumption.isResuming(request)) {
                response.setStatus(error.getStatus());
                DefaultAnswers.setAllow(match, response);
            }
            ModelAndView view = invoker.invoke(target.handler(), handler, request, response);
            if (!invoker.declined(request)) {
                return view;
            }
            if (denial != null) {
                throw denial;
            }
            defaults.answer(match, request, response);
            return null;
        }

        @Override
        public @Nullable ModelAndView deny(
                HttpServletRequest request, HttpServletResponse response, RuntimeException refusal) throws Exception {
            if (denial != null) {
                throw denial;
            }
            Match denied = match.failed(RouterError.AUTH_ERROR);
            if (events != null) {
                events.failed(denied, request);
            }
            if (request.getDispatcherType() == DispatcherType.ERROR) {
                throw refusal;
            }
            RouteTable table = match.table();
            boolean securityAnswers = runner.isSecurityActive(request);
            for (Match fallback : table.fallbacks(RequestLines.of(request, path, table), denied)) {
                if (securityAnswers && !isForAuthErrors(fallback)) {
                    continue;
                }
                // Its checks read its own parameters from the request.
                request.setAttribute(RouteMatch.ATTRIBUTE, fallback);
                if (runner.passes(chainOf(fallback), request, response)) {
                    HandlerMethod answer =
                            Objects.requireNonNull(fallback.target()).handler().handlerMethod();
                    request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
                    request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, fallback.uriVariables());
                    return new Run(fallback, answer, path, refusal).start(request, response);
                }
            }
            request.setAttribute(RouteMatch.ATTRIBUTE, denied);
            throw refusal;
        }
    }

    private static boolean isForAuthErrors(Match match) {
        for (Fallback fallback : match.table().fallbacks()) {
            if (fallback.route().equals(match.target())) {
                return fallback.error() == RouterError.AUTH_ERROR;
            }
        }
        return false;
    }

    private static Chain chainOf(Match match) {
        return Objects.requireNonNull(match.chain());
    }
}
