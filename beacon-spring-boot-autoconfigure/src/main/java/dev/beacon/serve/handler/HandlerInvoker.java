package dev.beacon.serve.handler;

import static java.util.Objects.requireNonNull;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.Router;
import dev.beacon.table.handler.ResolvedHandler;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Runs handlers through Spring's own adapter, to which it adds one argument resolver and one result handler. The
 * request must hold its {@code RouteMatch}.
 */
public final class HandlerInvoker implements SmartInitializingSingleton {

    private final Set<Class<?>> handlerClasses = ConcurrentHashMap.newKeySet();
    private final ApplicationContext context;
    private final ServletRouteRequest.Factory requests;

    public HandlerInvoker(ApplicationContext context) {
        this.context = context;
        this.requests = new ServletRouteRequest.Factory(
                new SpringMvc(context), SingletonSupplier.of(() -> context.getBean(Router.class)));
    }

    /** Installs the resolver and the result handler. This waits for the singletons, since any may depend on Beacon. */
    @Override
    public void afterSingletonsInstantiated() {
        RequestMappingHandlerAdapter adapter = adapter();
        var arguments = requireNonNull(adapter.getArgumentResolvers());
        adapter.setArgumentResolvers(first(new RouteArgumentResolver(requests, false), arguments));
        Supplier<List<HandlerMethodReturnValueHandler>> results =
                () -> requireNonNull(adapter.getReturnValueHandlers());
        adapter.setReturnValueHandlers(
                first(new ResultHandler(results, handlerClasses::contains, requests), results.get()));
        SpringMvc.strategies(context, HandlerExceptionResolver.class).forEach(this::install);
    }

    /**
     * Runs a handler, or resumes it on an async dispatch.
     *
     * @param handler the handler method of {@code resolved}, with its bean
     * @param ofMounted for a mounted method, the adapter that Spring has for it
     */
    public @Nullable ModelAndView invoke(
            ResolvedHandler resolved,
            HandlerMethod handler,
            @Nullable HandlerAdapter ofMounted,
            HttpServletRequest request,
            HttpServletResponse response)
            throws Exception {
        if (request.getDispatcherType() == DispatcherType.ASYNC) {
            if (ResultHandler.isServerResponseWaiting(request)) {
                return ResultHandler.resumeServerResponse(routeRequest(request, response));
            }
            HandlerState state = HandlerState.of(request);
            HandlerMethod responding = state.responding;
            if (responding != null) {
                state.responding = null;
                return callInPlaceOfHandler(responding, request, response);
            }
        }
        RecordedBody recorded = HandlerState.of(request).recordedBody;
        HttpServletRequest unread = recorded == null ? request : recorded.rewound(request);
        if (ofMounted != null) {
            if (!ofMounted.equals(adapter())) {
                // This adapter lacks Beacon's argument resolver, which would make this check for each argument.
                RouteFirstRequest.refuseReplacingCheckedParameters(request, null);
            }
            return ofMounted.handle(unread, response, handler);
        }
        return call(handler, resolved.keepsViews(), unread, response);
    }

    /** Whether the fallback that was just invoked returned {@code null}, and so leaves the answer to Beacon. */
    public boolean declined(HttpServletRequest request) {
        return HandlerState.of(request).declined;
    }

    /** Answers with {@code result} as if a lambda handler had returned it. */
    public @Nullable ModelAndView respond(Object result, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        HandlerMethod handler = new FunctionHandler(ignored -> result, null).handlerMethod();
        ModelAndView view = callInPlaceOfHandler(handler, request, response);
        if (request.isAsyncStarted()) {
            HandlerState.of(request).responding = handler;
        }
        return view;
    }

    /**
     * Writes a middleware's answer. The route's {@code produces} does not apply to it.
     */
    private @Nullable ModelAndView callInPlaceOfHandler(
            HandlerMethod answer, HttpServletRequest request, HttpServletResponse response) throws Exception {
        request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        return call(answer, false, request, response);
    }

    /** The request as lambdas see it. */
    public RouteRequest routeRequest(HttpServletRequest request, HttpServletResponse response) {
        return requests.create(request, response);
    }

    private @Nullable ModelAndView call(
            HandlerMethod handler, boolean keepsViews, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        if (!handlerClasses.contains(handler.getBeanType())) {
            handlerClasses.add(handler.getBeanType());
        }
        HandlerCall call = new HandlerCall(handler, keepsViews, request);
        boolean mayDecline = call.mayDecline() && request.getDispatcherType() != DispatcherType.ASYNC;
        HandlerState state = HandlerState.of(request);
        HandlerCall outer = state.call;
        state.call = call;
        ModelAndView view = adapter().handle(request, mayDecline ? call.watch(response) : response, handler);
        // Not in a finally: after an exception, the class's own @ExceptionHandler still needs the call.
        state.call = outer;
        if (call.match().getError() != null) {
            state.declined = mayDecline && !call.isAnswered() && !response.isCommitted();
        }
        return view;
    }

    private RequestMappingHandlerAdapter adapter() {
        return requests.mvc().adapter();
    }

    private void install(HandlerExceptionResolver any) {
        if (any instanceof HandlerExceptionResolverComposite composite) {
            composite.getExceptionResolvers().forEach(this::install);
        } else if (any instanceof ExceptionHandlerExceptionResolver resolver
                && resolver.getReturnValueHandlers() != null) {
            var arguments = requireNonNull(resolver.getArgumentResolvers()).getResolvers();
            resolver.setArgumentResolvers(first(new RouteArgumentResolver(requests, true), arguments));
            Supplier<List<HandlerMethodReturnValueHandler>> results =
                    () -> requireNonNull(resolver.getReturnValueHandlers()).getHandlers();
            var own = new ResultHandler(results, type -> handlerClasses.contains(type) || isRoutedTo(type), requests);
            resolver.setReturnValueHandlers(first(own, results.get()));
        }
    }

    private static <T> List<T> first(T own, List<T> others) {
        return Stream.concat(Stream.of(own), others.stream()).toList();
    }

    /** Whether this thread's request is on its way to that class, by a route of Beacon's. */
    private static boolean isRoutedTo(Class<?> type) {
        return RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                && RouteMatch.of(current.getRequest()).isPresent()
                && current.getRequest().getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                        instanceof HandlerMethod handler
                && handler.getBeanType() == type;
    }
}
