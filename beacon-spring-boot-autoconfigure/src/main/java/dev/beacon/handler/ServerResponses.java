package dev.beacon.handler;

import dev.beacon.RouteRequest;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.EntityResponse;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;

/** Writes the responses of Spring's functional routes, which the adapter for annotated methods does not know. */
final class ServerResponses {

    private static final HandlerFunctionAdapter FUNCTIONS = new HandlerFunctionAdapter();

    private static final HandlerFunction<ServerResponse> ALREADY_CALLED = request -> {
        throw new IllegalStateException("An async dispatch must have a result");
    };

    private ServerResponses() {}

    static void write(ServerResponse result, RouteRequest request, ModelAndViewContainer container)
            throws ServletException, IOException {
        ServerRequest serverRequest = prepare(result, request);
        ModelAndView view =
                result.writeTo(request.servletRequest(), request.servletResponse(), serverRequest::messageConverters);
        if (view == null) {
            container.setRequestHandled(true);
            return;
        }
        container.addAllAttributes(view.getModel());
        container.setStatus(view.getStatus());
        container.setView(view.isReference() ? view.getViewName() : view.getView());
    }

    /** Whether an async {@code ServerResponse} has finished. Unlike a method's result, it leaves no model behind. */
    static boolean isWaiting(HttpServletRequest request) {
        WebAsyncManager async = WebAsyncUtils.getAsyncManager(request);
        Object[] context = async.getConcurrentResultContext();
        return async.hasConcurrentResult() && (context == null || context.length == 0);
    }

    static @Nullable ModelAndView resume(RouteRequest request) throws Exception {
        prepare(WebAsyncUtils.getAsyncManager(request.servletRequest()).getConcurrentResult(), request);
        return FUNCTIONS.handle(request.servletRequest(), request.servletResponse(), ALREADY_CALLED);
    }

    private static ServerRequest prepare(@Nullable Object result, RouteRequest request) {
        if (result instanceof EntityResponse<?> entity) {
            ResultHandler.preferPlainText(entity.entity(), entity.headers(), request.servletResponse());
        }
        ServerRequest serverRequest = request.serverRequest();
        request.servletRequest().setAttribute(RouterFunctions.REQUEST_ATTRIBUTE, serverRequest);
        return serverRequest;
    }
}
