package dev.beacon.handler;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/**
 * Makes a handler's result the response's body, and a string plain text. Spring's own handlers do the writing; this
 * one only chooses among them. It never sees the results of a class that Beacon does not route to.
 */
final class ResultHandler implements HandlerMethodReturnValueHandler {

    /** Declared types to show Spring, where a handler's own says too little. */
    interface ReturnTypes {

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

    private ResultHandler(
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
            return new SpringHandlers(
                    all,
                    all.stream()
                            .filter(handler -> handler.supportsReturnType(BODY))
                            .findFirst()
                            .orElseThrow());
        });
    }

    /** Puts a result handler ahead of the given ones. */
    static void install(
            Supplier<List<HandlerMethodReturnValueHandler>> getter,
            Consumer<List<HandlerMethodReturnValueHandler>> setter,
            Predicate<Class<?>> isHandlerClass,
            ServletRouteRequest.Factory requests) {
        List<HandlerMethodReturnValueHandler> handlers = new ArrayList<>(getter.get());
        handlers.add(0, new ResultHandler(getter, isHandlerClass, requests));
        setter.accept(handlers);
    }

    @Override
    public boolean supportsReturnType(MethodParameter returnType) {
        return isHandlerClass.test(returnType.getContainingClass());
    }

    @Override
    public void handleReturnValue(
            @Nullable Object result,
            MethodParameter returnType,
            ModelAndViewContainer container,
            NativeWebRequest webRequest)
            throws Exception {
        HttpServletRequest request = requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        HandlerCall call = HandlerCall.of(request, returnType);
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
        HttpServletResponse response = requireNonNull(webRequest.getNativeResponse(HttpServletResponse.class));
        if (result instanceof ServerResponse serverResponse) {
            ServerResponses.write(serverResponse, requests.create(request, response), container);
            return;
        }
        MethodParameter type =
                result instanceof ResponseEntity<?> entity ? returnTypeOf(entity, returnType) : returnType;
        boolean views = (call != null && call.isHandler(returnType)) ? call.keepsViews() : isController(returnType);
        HandlerMethodReturnValueHandler handler = choose(type, !views);
        if (result instanceof HttpEntity<?> entity) {
            preferPlainText(entity.getBody(), entity.getHeaders(), response);
        } else if (handler == spring.get().body()) {
            preferPlainText(result, HttpHeaders.EMPTY, response);
        }
        handler.handleReturnValue(result, type, container, webRequest);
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
     * Makes a string {@code text/plain}, unless the handler has named a type. Left alone, Spring gives it whatever type
     * {@code Accept} asks for, which could make a page of it.
     */
    static void preferPlainText(@Nullable Object body, HttpHeaders headers, HttpServletResponse response) {
        if (body instanceof CharSequence
                && headers.getFirst(HttpHeaders.CONTENT_TYPE) == null
                && response.getContentType() == null) {
            response.setContentType("text/plain;charset=UTF-8");
        }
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
}
