package dev.beacon.serve;

import dev.beacon.RouteMatch;
import dev.beacon.RouterError;
import dev.beacon.serve.auth.Authorizer;
import dev.beacon.serve.handler.HandlerInvoker;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.Vary;
import dev.beacon.table.binding.NothingFound;
import dev.beacon.table.chain.Check;
import dev.beacon.table.chain.Step;
import dev.beacon.table.handler.ResolvedHandler;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.annotation.RegisterReflection;
import org.springframework.context.ApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.http.server.RequestPath;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;

/**
 * Runs the checks, middleware and finders of a route or a mounted method, and then its handler: see {@link #serve}. It
 * is an adapter because an interceptor can neither wrap a handler nor replace its response, and because the servlet
 * calls an adapter no matter which mapping chose the handler. Any other handler goes on to the adapter that would have
 * had it.
 */
@RegisterReflection(classes = DefaultAnswers.class, memberCategories = MemberCategory.INVOKE_PUBLIC_METHODS)
public final class BeaconHandlerAdapter implements HandlerAdapter, PriorityOrdered {

    private static final Log logger = LogFactory.getLog(BeaconHandlerAdapter.class);

    private final HandlerInvoker invoker;
    private final Authorizer authorizer;
    private final DefaultAnswers defaults;
    private final RouteEvents events;
    private final Routing routing;
    private final RouteInterceptor interceptor;
    private final RouteLocale locale;
    private final OtherAdapters others;

    public BeaconHandlerAdapter(
            ApplicationContext context,
            Routing routing,
            HandlerInvoker invoker,
            Authorizer authorizer,
            RouteEvents events,
            RouteInterceptor interceptor,
            RouteLocale locale) {
        this.invoker = invoker;
        this.authorizer = authorizer;
        this.defaults = new DefaultAnswers(routing.others());
        this.events = events;
        this.routing = routing;
        this.interceptor = interceptor;
        this.locale = locale;
        this.others = new OtherAdapters(context);
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        OpenRuns.Dispatch dispatch = RouteInterceptor.dispatchTo(handler, request);
        if (dispatch != null) {
            return handle(dispatch.match(), (HandlerMethod) handler, request, response);
        }
        if (routing.matchOf(handler, request) != null) {
            return handleWithoutInterceptors(request, response, handler);
        }
        denyIfRewritten(null, request);
        if (routing.isInUse()) {
            addVary(routing.current(request).table(), null, request, response);
        }
        return others.of(handler, request).handle(request, response, handler);
    }

    /**
     * For a mapping that lacks Beacon's interceptors, as that of a second servlet does. Middleware then completes before
     * the view is rendered.
     */
    private @Nullable ModelAndView handleWithoutInterceptors(
            HttpServletRequest request, HttpServletResponse response, Object handler) throws Exception {
        locale.preHandle(request, response, handler);
        interceptor.preHandle(request, response, handler);
        Exception failure = null;
        try {
            ModelAndView view = handle(request, response, handler);
            locale.postHandle(request, response, handler, view);
            return view;
        } catch (Exception thrown) {
            failure = thrown;
            throw thrown;
        } finally {
            if (RouteRun.isAsync(request)) {
                interceptor.afterConcurrentHandlingStarted(request, response, handler);
            } else {
                interceptor.afterCompletion(request, response, handler, failure);
            }
        }
    }

    private @Nullable ModelAndView handle(
            Match match, HandlerMethod chosen, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        denyIfRewritten(match, request);
        addVary(match.table(), match, request, response);
        CompiledRoute target = match.target();
        if (target == null) {
            defaults.answer(match, request, response);
            return null;
        }
        try {
            BeaconHandlerMethod own = BeaconHandlerMethod.behind(chosen);
            RequestPath path = Routing.dispatchedPath(request);
            if (own == null && !match.isFound()) {
                // A mounted method that must not run, for example because it requires HTTPS.
                return startFallback(match, path, null, request, response);
            }
            return start(match, own == null ? chosen : own.original, path, null, request, response);
        } catch (Exception | Error thrown) {
            events.threw(target, thrown, request);
            throw thrown;
        }
    }

    /** Another servlet, such as that of the management port, serves no routes that could vary its answers. */
    private void addVary(
            RouteTable table, @Nullable Match match, HttpServletRequest request, HttpServletResponse response) {
        if (table.hasConditions() && routing.isInOwnServlet(request)) {
            Vary.add(table, match, request, response);
        }
    }

    /**
     * Denies a request that a later filter changed, since a security matcher permitted only the original.
     */
    private void denyIfRewritten(@Nullable Match match, HttpServletRequest request) {
        RequestState state = RequestState.ifPresent(request);
        Judgement judgement = state == null ? null : state.judgementOf(request);
        if (state != null && judgement != null) {
            state.judgement = null;
            if (!judgement.holdsFor(match, request, Routing.dispatchedPath(request))) {
                logger.debug("Denied a request that a filter changed after a BeaconSecurity matcher had judged it.");
                throw authorizer.deny(request);
            }
        }
    }

    /**
     * Begins a run. On an async dispatch, it resumes the run that waits for the result.
     */
    private @Nullable ModelAndView start(
            Match match,
            HandlerMethod handler,
            RequestPath path,
            @Nullable RuntimeException denial,
            HttpServletRequest request,
            HttpServletResponse response)
            throws Exception {
        RequestState state = RequestState.of(request);
        RouteRun waiting = null;
        if (request.getDispatcherType() == DispatcherType.ASYNC) {
            state.resumption = null;
            waiting = state.runs().takeWaiting(match);
        }
        RouteRun run = waiting != null ? waiting : new RouteRun(match, handler, path, state.runs(), denial);
        if (!run.chain.isEmpty()) {
            run.restoreCaller = authorizer.restorer(request);
            if (waiting == null) {
                state.runs().add(run);
            }
        }
        ModelAndView view = waiting != null ? run.resume(request, response) : serve(run, 0, request, response);
        // After a forward, the innermost handler is the one that went async. It gets here first, so its match is kept.
        if (request.isAsyncStarted() && state.resumption == null) {
            state.resumption =
                    new RequestState.Resumption(path.pathWithinApplication().value(), match);
        }
        return view;
    }

    /**
     * Serves a request, from step {@code from} of its chain on. A middleware wraps what follows it, so it calls this
     * method again for the next step.
     */
    private @Nullable ModelAndView serve(
            RouteRun run, int from, HttpServletRequest request, HttpServletResponse response) throws Exception {
        List<Step> steps = run.chain.running();
        try {
            for (int i = from; i < steps.size(); i++) {
                Step step = steps.get(i);
                if (step.middleware() instanceof Step.Gate gate) {
                    // 1. Guard: the checks come first, unless the middleware "auth" puts them later.
                    RuntimeException denial = authorizer.check(gate.checks(), invoker.routeRequest(request, response));
                    if (denial != null) {
                        return run.endWithHandler((in, out) -> answerDenial(run, denial, in, out), request, response);
                    }
                } else if (!run.runs.hasPassed(step)) {
                    // 2. Run middleware: each once in a dispatch, but a log or a throttle once in a request.
                    int next = i + 1;
                    return new MiddlewareCall(step, run, invoker, (in, out) -> serve(run, next, in, out))
                            .start(request, response);
                }
            }
            // 3. Bind: find the objects that no check or middleware has asked for. A fallback finds only what it takes.
            if (!run.target.bindings().isEmpty() && run.match.isFound()) {
                run.target.bindings().showToView(invoker.routeRequest(request, response));
            }
        } catch (NothingFound notFound) {
            if (run.hasEnding() || !run.match.isFound()) {
                throw notFound;
            }
            return run.endWithHandler((in, out) -> answerNotFound(run, notFound, in, out), request, response);
        }
        // 4. Call the handler, through Spring's own adapter.
        return run.endWithHandler((in, out) -> call(run, in, out), request, response);
    }

    /** A fallback starts with its error's status, and leaves the answer to Beacon by returning {@code null}. */
    private @Nullable ModelAndView call(RouteRun run, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        if (run.target.isSpa()) {
            routing.spaFiles().sendPage(run.target, response);
            return null;
        }
        RouterError error = run.match.getError();
        if (error != null && !RequestState.isResuming(request)) {
            response.setStatus(error.getStatus());
            DefaultAnswers.setAllow(run.match, response);
        }
        ResolvedHandler resolved = run.target.handler();
        HandlerAdapter adapter = resolved.isMounted() ? others.of(run.handler, request) : null;
        ModelAndView view = invoker.invoke(resolved, run.handler, adapter, request, response);
        if (error != null
                && view != null
                && run.denial == null
                && !run.target.bindings().isEmpty()) {
            // A tenant's 404 page has the tenant's layout too. A caller who was denied costs no query.
            run.target.bindings().showToView(invoker.routeRequest(request, response));
        }
        if (error == null || !invoker.declined(request)) {
            return view;
        }
        if (run.denial != null) {
            throw run.denial;
        }
        defaults.answer(run.match, request, response);
        return null;
    }

    /**
     * Runs the best fallback whose own checks let the caller in. Without one it throws the denial, to Spring Security.
     */
    private @Nullable ModelAndView answerDenial(
            RouteRun run, RuntimeException denial, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        if (run.denial != null) {
            throw run.denial;
        }
        Match denied = run.match.denied();
        events.failed(denied, request);
        if (request.getDispatcherType() == DispatcherType.ERROR) {
            throw denial;
        }
        RouteTable table = denied.table();
        RequestLine line = RequestLine.of(request, run.path, table);
        // Spring Security answers with its login page, which a fallback for every error must not hide.
        for (Match fallback : table.fallbacksForDenial(line, denied, authorizer.isActive(request))) {
            // The fallback's checks read its parameters from this attribute.
            request.setAttribute(RouteMatch.ATTRIBUTE, fallback);
            List<Check> checks = Objects.requireNonNull(fallback.chain()).checks();
            if (checks.isEmpty() || authorizer.allows(checks, invoker.routeRequest(request, response))) {
                return startFallback(fallback, run.path, denial, request, response);
            }
        }
        request.setAttribute(RouteMatch.ATTRIBUTE, denied);
        throw denial;
    }

    /**
     * A finder found nothing: runs the fallback that an unknown URL would get here, or else throws the 404.
     */
    private @Nullable ModelAndView answerNotFound(
            RouteRun run, NothingFound notFound, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        Match missed = run.match.withNothingFound(RequestLine.of(request, run.path, run.match.table()));
        if (!RequestState.isResuming(request)) {
            events.failed(missed, request);
        }
        if (missed.target() == null || request.getDispatcherType() == DispatcherType.ERROR) {
            throw notFound;
        }
        request.setAttribute(RouteMatch.ATTRIBUTE, missed);
        return startFallback(missed, run.path, null, request, response);
    }

    private @Nullable ModelAndView startFallback(
            Match fallback,
            RequestPath path,
            @Nullable RuntimeException denial,
            HttpServletRequest request,
            HttpServletResponse response)
            throws Exception {
        HandlerMethod handler =
                Objects.requireNonNull(fallback.target()).handler().handlerMethod();
        request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, fallback.uriVariables());
        return start(fallback, handler, path, denial, request, response);
    }

    /** The handler of a match that has nothing to run. */
    BeaconHandlerMethod defaultAnswer() {
        return defaults.handler();
    }

    /**
     * The application's interceptors, between Beacon's two. The given list usually holds those two already.
     */
    List<HandlerInterceptor> interceptorsAround(HandlerInterceptor @Nullable [] ofApplication) {
        Set<HandlerInterceptor> own = Set.of(locale, interceptor);
        List<HandlerInterceptor> all = new ArrayList<>(List.of(locale));
        Stream.ofNullable(ofApplication)
                .flatMap(Stream::of)
                .filter(other -> !own.contains(other))
                .forEach(all::add);
        all.add(interceptor);
        return all;
    }

    /** Whether events need to see every 404, even one that no fallback answers. */
    boolean reportsMisses() {
        return events.areOn();
    }

    /** Ahead of every adapter that takes any {@code HandlerMethod}, and would run it without its chain. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supports(Object handler) {
        return routing.isInUse() || BeaconHandlerMethod.behind(handler) != null;
    }

    /** Part of {@code HandlerAdapter} up to Spring 6.2. */
    public long getLastModified(HttpServletRequest request, Object handler) {
        return handler instanceof HandlerMethod ? -1 : others.lastModified(handler, request);
    }
}
