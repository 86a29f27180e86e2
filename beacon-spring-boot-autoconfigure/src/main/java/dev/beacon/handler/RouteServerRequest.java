package dev.beacon.handler;

import dev.beacon.RouteMatch;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * Spring's own {@link ServerRequest}, except that the route's parameters come first in {@code bind}, and that bad input
 * is a 4xx. It is a proxy because the interface differs between Spring 6 and 7.
 */
record RouteServerRequest(ServerRequest plain, RouteMatch match) implements InvocationHandler {

    static ServerRequest create(
            HttpServletRequest request, RouteMatch match, List<HttpMessageConverter<?>> converters) {
        request.setAttribute(RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RouteValues.texts(match.getParams()));
        return (ServerRequest) Proxy.newProxyInstance(
                ServerRequest.class.getClassLoader(),
                new Class<?>[] {ServerRequest.class},
                new RouteServerRequest(plain(request, converters), match));
    }

    private static ServerRequest plain(HttpServletRequest request, List<HttpMessageConverter<?>> converters) {
        try {
            return ServerRequest.create(request, converters);
        } catch (IllegalArgumentException ex) {
            // Spring 6 trips over a wildcard here, before any body is read.
            checkContentType(request);
            throw ex;
        }
    }

    /** Left to Spring, one that is malformed or a wildcard would end in a 500. */
    private static void checkContentType(HttpServletRequest request) {
        String contentType = request.getContentType();
        try {
            if (StringUtils.hasLength(contentType)
                    && !MediaType.parseMediaType(contentType).isConcrete()) {
                throw new UnsupportedMediaTypeStatusException("A body's type cannot be a wildcard.");
            }
        } catch (InvalidMediaTypeException ex) {
            throw new UnsupportedMediaTypeStatusException(ex.getMessage());
        }
    }

    @Override
    @SuppressWarnings("unchecked") // That is the type of bind's second argument.
    public @Nullable Object invoke(Object proxy, Method method, Object[] args) throws Throwable {
        return switch (method.getName()) {
            case "bind" -> bind((Class<?>) args[0], args.length > 1 ? (Consumer<WebDataBinder>) args[1] : binder -> {});
            case "body" -> body(method, args);
            case "equals" -> proxy == args[0];
            default -> AopUtils.invokeJoinpointUsingReflection(plain, method, args);
        };
    }

    private Object body(Method method, Object[] args) throws Throwable {
        HttpServletRequest request = plain.servletRequest();
        checkContentType(request);
        Object body = AopUtils.invokeJoinpointUsingReflection(plain, method, args);
        if (body == null) {
            throw new HttpMessageNotReadableException(
                    "Required request body is missing", new ServletServerHttpRequest(request));
        }
        return body;
    }

    private Object bind(Class<?> type, Consumer<WebDataBinder> customizer) throws BindException {
        ServerRequest source = ServerRequest.create(
                new RouteFirstRequest(plain.servletRequest(), match.getParams()), plain.messageConverters());
        List<WebDataBinder> used = new ArrayList<>(1);
        try {
            return source.bind(type, customizer.andThen(used::add));
        } catch (BindException | IllegalStateException ex) {
            // Spring throws the second where a constructor's argument is bad, and would answer either with a 500.
            if (used.isEmpty() || !used.get(0).getBindingResult().hasErrors()) {
                throw ex;
            }
            throw new MethodArgumentNotValidException(
                    ServletRouteRequest.ARGUMENT, used.get(0).getBindingResult());
        }
    }
}
