package dev.beacon.handler;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.Router;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Makes {@link RouteRequest}s, and holds what they share. */
final class RouteRequests {

    /** Spring's exceptions for bad input want to name an argument. A lambda has just this one. */
    static final MethodParameter REQUEST_ARGUMENT = new MethodParameter(FunctionHandler.CALL, 0);

    private final RequestMappingHandlerAdapter adapter;
    private final ConversionService conversions;
    private final Supplier<Router> router;

    RouteRequests(RequestMappingHandlerAdapter adapter, Supplier<Router> router) {
        this.adapter = adapter;
        this.conversions = Arguments.conversions(adapter);
        this.router = SingletonSupplier.of(router);
    }

    RouteRequest create(HttpServletRequest request, HttpServletResponse response) {
        return new ServletRouteRequest(request, response, match(request), this);
    }

    ConversionService conversions() {
        return conversions;
    }

    Router router() {
        return router.get();
    }

    ServerRequest serverRequest(HttpServletRequest request, RouteMatch match) {
        return RouteServerRequest.create(request, match, adapter.getMessageConverters());
    }

    static RouteMatch match(HttpServletRequest request) {
        if (request.getAttribute(RouteMatch.ATTRIBUTE) instanceof RouteMatch match) {
            return match;
        }
        throw new IllegalStateException("This request is not for a Beacon route, so it has no RouteMatch.");
    }

    /** A parameter as one string: a wildcard is joined by slashes. */
    static @Nullable String text(@Nullable Object param) {
        return param instanceof List<?> segments
                ? StringUtils.collectionToDelimitedString(segments, "/")
                : (String) param;
    }

    /** The parameters that are present, each as one string. */
    static Map<String, String> texts(Map<String, @Nullable Object> params) {
        Map<String, String> texts = new LinkedHashMap<>();
        params.forEach((name, value) -> {
            String text = text(value);
            if (text != null) {
                texts.put(name, text);
            }
        });
        return texts;
    }
}
