package dev.beacon.serve.handler;

import static java.util.Objects.requireNonNull;

import dev.beacon.Redirect;
import dev.beacon.RouteRequest;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.WebAsyncManager;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.EntityResponse;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.function.support.HandlerFunctionAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestResponseBodyMethodProcessor;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/**
 * Makes a handler's result the response's body, and a string plain text. Spring's own handlers do the writing; this
 * one only chooses among them. For a class that no route leads to, it handles only a {@link Redirect}.
 */
public final class ResultHandler implements HandlerMethodReturnValueHandler {

    /** Return types to show Spring in place of a handler's own, which for a lambda is only {@code Object}. */
    public interface ReturnTypes {

        @ResponseBody
        Object body();

        ResponseEntity<StreamingResponseBody> stream();

        ResponseEntity<ResponseBodyEmitter> emitter();
    }

    private static final MethodParameter BODY = returnType("body");
    private static final MethodParameter STREAM = returnType("stream");
    private static final MethodParameter EMITTER = returnType("emitter");

    private final Predicate<Class<?>> isHandlerClass;
    private final ServletRouteRequest.Factory requests;
    private final Supplier<SpringHandlers> spring;

    private record SpringHandlers(List<HandlerMethodReturnValueHandler> all, HandlerMethodReturnValueHandler body) {}

    ResultHandler(
            Supplier<List<HandlerMethodReturnValueHandler>> handlers,
            Predicate<Class<?>> isHandlerClass,
            ServletRouteRequest.Factory requests) {
        this.isHandlerClass = isHandlerClass;
        this.requests = requests;
        // Read late, because an application may still rearrange them while it starts.
        this.spring = SingletonSupplier.of(() -> {
            List<HandlerMethodReturnValueHandler> all = handlers.get().stream()
                    .filter(handler -> !(handler instanceof ResultHandler))
                    .toList();
            var body = all.stream().filter(handler -> handler.supportsReturnType(BODY));
            return new SpringHandlers(all, body.findFirst().orElseThrow());
        });
    }

    @Override
    public boolean supportsReturnType(MethodParameter returnType) {
        return returnType.nestedIfOptional().getNestedParameterType() == Redirect.class
                || isHandlerClass.test(returnType.getContainingClass());
    }

    @Override
    public void handleReturnValue(
            @Nullable Object result,
            MethodParameter returnType,
            ModelAndViewContainer container,
            NativeWebRequest webRequest)
            throws Exception {
        HttpServletRequest request = requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        HttpServletResponse response = requireNonNull(webRequest.getNativeResponse(HttpServletResponse.class));
        HandlerCall call = HandlerCall.of(request, returnType);
        if (ObjectUtils.unwrapOptional(result) instanceof Redirect redirect) {
            if (call != null) {
                call.answer();
            }
            RedirectWriter.write(redirect, requests.router().get(), container, request, response);
            return;
        }
        if (call == null) {
            // An @ExceptionHandler also answers for a middleware that throws before any call.
            if (isController(returnType) || !returnType.hasMethodAnnotation(ExceptionHandler.class)) {
                choose(returnType, false).handleReturnValue(result, returnType, container, webRequest);
                return;
            }
        } else if (result == null && call.mayDecline()) {
            container.setRequestHandled(true);
            return;
        } else {
            call.answer();
        }
        if (result instanceof ServerResponse serverResponse) {
            write(serverResponse, requests.create(request, response), container);
            return;
        }
        MethodParameter type =
                result instanceof ResponseEntity<?> entity ? returnTypeOf(entity, returnType) : returnType;
        boolean views = (call != null && call.isHandler(returnType)) ? call.keepsViews() : isController(returnType);
        HandlerMethodReturnValueHandler handler = choose(type, !views);
        if (result instanceof HttpEntity<?> entity) {
            preferPlainText(entity.getBody(), entity.getHeaders(), request, response);
        } else if (handler == spring.get().body()) {
            preferPlainText(result, HttpHeaders.EMPTY, request, response);
        }
        // Spring HATEOAS wraps all handlers in one, which chooses again by the method's annotations.
        boolean choosesAgain =
                handler == spring.get().body() && !(handler instanceof RequestResponseBodyMethodProcessor);
        handler.handleReturnValue(
                result, choosesAgain && !views ? new AsResponseBody(type) : type, container, webRequest);
    }

    /** Spring's choice; with {@code asBody}, the one it would make if the method had {@code @ResponseBody}. */
    private HandlerMethodReturnValueHandler choose(MethodParameter type, boolean asBody) {
        SpringHandlers handlers = spring.get();
        for (HandlerMethodReturnValueHandler handler : handlers.all()) {
            if ((asBody && handler == handlers.body()) || handler.supportsReturnType(type)) {
                return handler;
            }
        }
        throw new IllegalArgumentException(
                "Unknown return value type: " + type.getParameterType().getName());
    }

    /**
     * Makes a string {@code text/plain}, unless the handler or its route has named a type. Left alone, Spring gives it
     * whatever type {@code Accept} asks for, so a browser could render a user's text as HTML.
     */
    private static void preferPlainText(
            @Nullable Object body, HttpHeaders headers, HttpServletRequest request, HttpServletResponse response) {
        if (body instanceof CharSequence
                && produced(request) == null
                && headers.getFirst(HttpHeaders.CONTENT_TYPE) == null
                && response.getContentType() == null) {
            response.setContentType("text/plain;charset=UTF-8");
        }
    }

    /** The first type without a wildcard that the route produces and the request accepts. */
    private static @Nullable MediaType produced(HttpServletRequest request) {
        return request.getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE) instanceof Set<?> types
                ? types.stream()
                        .map(MediaType.class::cast)
                        .filter(MediaType::isConcrete)
                        .findFirst()
                        .orElse(null)
                : null;
    }

    private static boolean isController(MethodParameter returnType) {
        return AnnotatedElementUtils.hasAnnotation(returnType.getContainingClass(), Controller.class);
    }

    /** Spring streams an entity only if the declared type says so, and a lambda declares none. */
    private static MethodParameter returnTypeOf(ResponseEntity<?> entity, MethodParameter declared) {
        if (entity.getBody() instanceof StreamingResponseBody) {
            return STREAM;
        }
        return entity.getBody() instanceof ResponseBodyEmitter ? EMITTER : declared;
    }

    private static MethodParameter returnType(String name) {
        return new MethodParameter(ClassUtils.getMethod(ReturnTypes.class, name), -1);
    }

    /** Writes a response of Spring's functional routes, which the adapter for annotated methods does not know. */
    private static void write(ServerResponse result, RouteRequest request, ModelAndViewContainer container)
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
    static boolean isServerResponseWaiting(HttpServletRequest request) {
        WebAsyncManager async = WebAsyncUtils.getAsyncManager(request);
        Object[] context = async.getConcurrentResultContext();
        return async.hasConcurrentResult() && (context == null || context.length == 0);
    }

    static @Nullable ModelAndView resumeServerResponse(RouteRequest request) throws Exception {
        prepare(WebAsyncUtils.getAsyncManager(request.servletRequest()).getConcurrentResult(), request);
        HandlerFunction<ServerResponse> alreadyCalled = ignored -> {
            throw new IllegalStateException("An async dispatch must have a result");
        };
        return new HandlerFunctionAdapter().handle(request.servletRequest(), request.servletResponse(), alreadyCalled);
    }

    private static ServerRequest prepare(@Nullable Object result, RouteRequest request) {
        if (result instanceof EntityResponse<?> entity) {
            preferPlainText(entity.entity(), entity.headers(), request.servletRequest(), request.servletResponse());
            MediaType produced = produced(request.servletRequest());
            // Spring ignores the route's produces when it writes a ServerResponse.
            if (produced != null && entity.headers().getFirst(HttpHeaders.CONTENT_TYPE) == null) {
                request.servletResponse().setContentType(produced.toString());
            }
        }
        ServerRequest serverRequest = request.serverRequest();
        request.servletRequest().setAttribute(RouterFunctions.REQUEST_ATTRIBUTE, serverRequest);
        return serverRequest;
    }

    /** A return type whose method seems to have {@code @ResponseBody}. */
    private static final class AsResponseBody extends MethodParameter {

        private final MethodParameter original;

        AsResponseBody(MethodParameter original) {
            super(original);
            this.original = original;
        }

        @Override
        public <A extends Annotation> boolean hasMethodAnnotation(Class<A> type) {
            return type == ResponseBody.class || original.hasMethodAnnotation(type);
        }

        @Override
        public <A extends Annotation> @Nullable A getMethodAnnotation(Class<A> type) {
            return original.getMethodAnnotation(type);
        }

        @Override
        public Class<?> getParameterType() {
            return original.getParameterType();
        }

        @Override
        public Type getGenericParameterType() {
            return original.getGenericParameterType();
        }

        @Override
        public Class<?> getContainingClass() {
            return original.getContainingClass();
        }
    }
}
