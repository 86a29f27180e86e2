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
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.validation.BindException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * Spring's own {@link ServerRequest} but for {@code bind}, where the route's parameters come first and a bad value is a
 * 400. It is a proxy because the interface differs between Spring 6 and 7.
 */
record RouteServerRequest(ServerRequest plain, RouteMatch match) implements InvocationHandler {

    static ServerRequest create(
            HttpServletRequest request, RouteMatch match, List<HttpMessageConverter<?>> converters) {
        request.setAttribute(RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RouteRequests.texts(match.getParams()));
        return (ServerRequest) Proxy.newProxyInstance(
                ServerRequest.class.getClassLoader(),
                new Class<?>[] {ServerRequest.class},
                new RouteServerRequest(ServerRequest.create(request, converters), match));
    }

    @Override
    @SuppressWarnings("unchecked") // That is the type of bind's second argument.
    public @Nullable Object invoke(Object proxy, Method method, Object[] args) throws Throwable {
        return switch (method.getName()) {
            case "bind" -> bind((Class<?>) args[0], args.length > 1 ? (Consumer<WebDataBinder>) args[1] : binder -> {});
            case "equals" -> proxy == args[0];
            default -> AopUtils.invokeJoinpointUsingReflection(plain, method, args);
        };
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
                    RouteRequests.REQUEST_ARGUMENT, used.get(0).getBindingResult());
        }
    }
}
