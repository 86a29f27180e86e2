package dev.beacon.serve.handler;

import static dev.beacon.support.Suggestions.didYouMean;
import static dev.beacon.support.Texts.quote;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.Router;
import dev.beacon.table.Match;
import dev.beacon.table.binding.Bindings;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.util.Assert;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;
import org.springframework.validation.BindException;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.util.WebUtils;

/** A {@link RouteRequest} that reads from the servlet request only what it is asked for. */
final class ServletRouteRequest implements RouteRequest {

    /** Spring's exceptions for bad input want to name an argument. A lambda has just this one. */
    private static final MethodParameter ARGUMENT = new MethodParameter(FunctionHandler.CALL, 0);

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final RouteMatch match;
    private final Factory shared;
    private @Nullable ServerRequest serverRequest;

    /** Holds what all requests share. */
    record Factory(SpringMvc mvc, Supplier<Router> router) {

        RouteRequest create(HttpServletRequest request, HttpServletResponse response) {
            return new ServletRouteRequest(request, response, RouteValues.match(request), this);
        }
    }

    private ServletRouteRequest(
            HttpServletRequest request, HttpServletResponse response, RouteMatch match, Factory shared) {
        this.request = request;
        this.response = response;
        this.match = match;
        this.shared = shared;
    }

    @Override
    public @Nullable String param(String name) {
        return (String) rawParam(name, String.class);
    }

    @Override
    public <T> @Nullable T param(String name, Class<T> type) {
        Bindings bindings = Match.of(match).bindings();
        if (!bindings.isEmpty() && bindings.gives(name, ResolvableType.forClass(type), this)) {
            return bindings.find(name, type, this);
        }
        Object value = rawParam(name, type);
        ConversionFailedException failure = null;
        try {
            T converted = shared.mvc().conversions().convert(value, type);
            // Spring makes null of a blank UUID or date, and the handler of a required parameter expects none.
            if (converted != null || ObjectUtils.isEmpty(value)) {
                return converted;
            }
        } catch (ConversionFailedException ex) {
            failure = ex;
        }
        throw new MethodArgumentTypeMismatchException(value, type, name, ARGUMENT, failure);
    }

    private @Nullable Object rawParam(String name, Class<?> type) {
        Map<String, @Nullable Object> params = match.getParams();
        if (!params.containsKey(name)) {
            throw new IllegalArgumentException("The route has no parameter named %s. %s"
                    .formatted(quote(name), didYouMean(name, params.keySet(), "For a query field, use query(name).")));
        }
        return RouteValues.get(match, name, type);
    }

    @Override
    public @Nullable String query(String name) {
        return request.getParameter(name);
    }

    @Override
    public @Nullable String header(String name) {
        return request.getHeader(name);
    }

    @Override
    public @Nullable String cookie(String name) {
        Cookie cookie = WebUtils.getCookie(request, name);
        return cookie != null ? cookie.getValue() : null;
    }

    @Override
    public <T> T body(Class<T> type) {
        return body(ParameterizedTypeReference.<T>forType(type));
    }

    @Override
    @SuppressWarnings("unchecked") // The value was read as that very type.
    public <T> T body(ParameterizedTypeReference<T> type) {
        HandlerState state = HandlerState.find(request);
        HandlerState.Body body = state == null ? null : state.body;
        if (body != null
                && (body.type().equals(type.getType()) || Objects.requireNonNull(state).recordedBody == null)) {
            Assert.state(
                    body.type().equals(type.getType()),
                    () -> "The body was already read as " + body.type().getTypeName() + ", and can be read only once.");
            return (T) body.value();
        }
        T value = read(type, state);
        if (state != null) {
            state.body = new HandlerState.Body(type.getType(), value);
        }
        return value;
    }

    private <T> T read(ParameterizedTypeReference<T> type, @Nullable HandlerState state) {
        try {
            // What the handler reads is not recorded, since nothing comes after it.
            if (state != null && state.recordedBody == null && state.call == null) {
                state.recordedBody = new RecordedBody(request);
            }
            RecordedBody recorded = state == null ? null : state.recordedBody;
            return (recorded == null ? serverRequest() : serverRequestOf(recorded.rewound(request))).body(type);
        } catch (HttpMediaTypeNotSupportedException ex) {
            throw new UnsupportedMediaTypeStatusException(
                    ex.getContentType(), ex.getSupportedMediaTypes(), HttpMethod.valueOf(request.getMethod()));
        } catch (ServletException | IOException ex) {
            throw new HttpMessageNotReadableException(
                    "Cannot read the request's body", ex, new ServletServerHttpRequest(request));
        }
    }

    @Override
    public @Nullable Principal principal() {
        return request.getUserPrincipal();
    }

    @Override
    public boolean isAjax() {
        return "XMLHttpRequest".equalsIgnoreCase(request.getHeader("X-Requested-With"));
    }

    @Override
    public boolean wantsJson() {
        try {
            return MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT))).stream()
                    .filter(type -> type.getQualityValue() > 0)
                    .max(Comparator.comparing(MediaType::getQualityValue).thenComparing(MediaType::isConcrete))
                    .filter(best -> best.getSubtype().equals("json") || "json".equals(best.getSubtypeSuffix()))
                    .isPresent();
        } catch (InvalidMediaTypeException ex) {
            return false;
        }
    }

    @Override
    public RouteMatch match() {
        return match;
    }

    @Override
    public String url(String name, Map<String, ?> values) {
        // Pass the URL defaults from here: the Router reads them from the thread's request, and an async handler has
        // none.
        return shared.router().get().url(name, Match.of(match).withUrlDefaults(name, values));
    }

    @Override
    public HttpServletRequest servletRequest() {
        return request;
    }

    @Override
    public HttpServletResponse servletResponse() {
        return response;
    }

    @Override
    public ServerRequest serverRequest() {
        if (serverRequest == null) {
            serverRequest = serverRequestOf(request);
        }
        return serverRequest;
    }

    private ServerRequest serverRequestOf(HttpServletRequest source) {
        return RouteServerRequest.create(source, match, shared.mvc().adapter().getMessageConverters());
    }

    /**
     * Spring's own {@link ServerRequest}, except that the route's parameters come first in {@code bind}, and that bad input
     * is a 4xx. It is a proxy because the interface differs between Spring 6 and 7.
     */
    private record RouteServerRequest(ServerRequest plain, RouteMatch match) implements InvocationHandler {

        static ServerRequest create(
                HttpServletRequest request, RouteMatch match, List<HttpMessageConverter<?>> converters) {
            request.setAttribute(
                    RouterFunctions.URI_TEMPLATE_VARIABLES_ATTRIBUTE, RouteValues.texts(match.getParams()));
            return (ServerRequest) Proxy.newProxyInstance(
                    ServerRequest.class.getClassLoader(),
                    new Class<?>[] {ServerRequest.class},
                    new RouteServerRequest(plain(request, converters), match));
        }

        private static ServerRequest plain(HttpServletRequest request, List<HttpMessageConverter<?>> converters) {
            try {
                return ServerRequest.create(request, converters);
            } catch (IllegalArgumentException ex) {
                // Spring 6 throws this for a wildcard in Content-Type, before any body is read.
                checkContentType(request);
                throw ex;
            }
        }

        /**
         * Answers 415 to a {@code Content-Type} that is malformed or a wildcard. Spring would answer 500.
         */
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
                case "bind" ->
                    bind((Class<?>) args[0], args.length > 1 ? (Consumer<WebDataBinder>) args[1] : binder -> {});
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
                    new RouteFirstRequest(plain.servletRequest(), match, type), plain.messageConverters());
            List<WebDataBinder> used = new ArrayList<>(1);
            try {
                return source.bind(type, customizer.andThen(used::add));
            } catch (BindException | IllegalStateException ex) {
                // Spring throws IllegalStateException for a bad constructor argument, and would answer either exception
                // with a 500.
                if (used.isEmpty() || !used.get(0).getBindingResult().hasErrors()) {
                    throw ex;
                }
                throw new MethodArgumentNotValidException(ARGUMENT, used.get(0).getBindingResult());
            }
        }
    }
}
