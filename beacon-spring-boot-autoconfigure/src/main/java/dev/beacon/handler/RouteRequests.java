package dev.beacon.handler;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.Router;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.function.ServerRequest;

/** Makes {@link RouteRequest}s, and holds what they share. */
final class RouteRequests {

    /** Spring's exceptions for bad input want to name an argument. A lambda has just this one. */
    static final MethodParameter REQUEST_ARGUMENT = new MethodParameter(FunctionHandler.CALL, 0);

    private final SpringMvc mvc;
    private final Supplier<Router> router;

    RouteRequests(SpringMvc mvc, Supplier<Router> router) {
        this.mvc = mvc;
        this.router = SingletonSupplier.of(router);
    }

    RouteRequest create(HttpServletRequest request, HttpServletResponse response) {
        return new ServletRouteRequest(request, response, match(request), this);
    }

    ConversionService conversions() {
        return mvc.conversions();
    }

    Router router() {
        return router.get();
    }

    ServerRequest serverRequest(HttpServletRequest request, RouteMatch match) {
        return RouteServerRequest.create(request, match, mvc.adapter().getMessageConverters());
    }

    static RouteMatch match(HttpServletRequest request) {
        if (request.getAttribute(RouteMatch.ATTRIBUTE) instanceof RouteMatch match) {
            return match;
        }
        throw new IllegalStateException("This request is not for a Beacon route, so it has no RouteMatch.");
    }
}
