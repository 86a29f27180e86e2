package dev.beacon.handler;

import static java.util.Objects.requireNonNull;

import dev.beacon.RouteMatch;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Supplies arguments from the route. Spring remembers one resolver for each argument, but a method may serve several
 * routes and an annotated mapping too. So this one takes every argument that a route could fill, decides anew for each
 * request, and otherwise asks the resolver that Spring would have chosen.
 */
final class RouteArgumentResolver implements HandlerMethodArgumentResolver {

    private final RequestMappingHandlerAdapter adapter;
    private final RouteRequests requests;
    private final RouteValueResolver values = new RouteValueResolver();
    private final Map<MethodParameter, Plan> plans = new ConcurrentHashMap<>();

    /** What does not change from one request to the next. */
    private record Plan(HandlerMethodArgumentResolver spring, boolean byName, boolean value, boolean convertible) {}

    RouteArgumentResolver(RequestMappingHandlerAdapter adapter, RouteRequests requests) {
        this.adapter = adapter;
        this.requests = requests;
    }

    void install() {
        List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(requireNonNull(adapter.getArgumentResolvers()));
        resolvers.add(0, this);
        adapter.setArgumentResolvers(resolvers);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        if (Arguments.isRouteType(parameter)) {
            return true;
        }
        HandlerMethodArgumentResolver spring = Arguments.springResolver(adapter, parameter);
        return spring instanceof ModelAttributeMethodProcessor || Arguments.isByName(parameter, spring);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest webRequest,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        HttpServletRequest request = requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        if (Arguments.isRouteType(parameter)) {
            return routeType(parameter, request, webRequest);
        }
        Plan plan = plans.computeIfAbsent(parameter, this::plan);
        HandlerCall call = HandlerCall.of(request, parameter);
        if (call == null) {
            return plan.spring().resolveArgument(parameter, container, webRequest, binders);
        }
        if (plan.byName() && takesFromRoute(plan, parameter, call)) {
            return values.resolveArgument(parameter, container, webRequest, binders);
        }
        Map<String, @Nullable Object> params = call.match().getParams();
        NativeWebRequest source = plan.spring() instanceof ModelAttributeMethodProcessor && !params.isEmpty()
                ? new ServletWebRequest(
                        new RouteFirstRequest(request, params), webRequest.getNativeResponse(HttpServletResponse.class))
                : webRequest;
        return plan.spring().resolveArgument(parameter, container, source, binders);
    }

    private @Nullable Object routeType(
            MethodParameter parameter, HttpServletRequest request, NativeWebRequest webRequest) {
        if (request.getAttribute(RouteMatch.ATTRIBUTE) == null && Arguments.isOptional(parameter)) {
            return null;
        }
        return parameter.getParameterType() == RouteMatch.class
                ? RouteRequests.match(request)
                : requests.create(request, requireNonNull(webRequest.getNativeResponse(HttpServletResponse.class)));
    }

    private static boolean takesFromRoute(Plan plan, MethodParameter parameter, HandlerCall call) {
        String name = parameter.getParameterName();
        if (name == null) {
            return false;
        }
        if (call.match().getParams().containsKey(name)) {
            return plan.value() || plan.convertible();
        }
        // A value that names nothing stays empty: what a route gives elsewhere must not come from the query here.
        return call.attributes().containsKey(name)
                || (plan.value() && !Arguments.isRequestValue(parameter) && call.isHandler(parameter));
    }

    private Plan plan(MethodParameter parameter) {
        HandlerMethodArgumentResolver spring = requireNonNull(Arguments.springResolver(adapter, parameter));
        boolean convertible = requests.conversions()
                .canConvert(TypeDescriptor.valueOf(String.class), new TypeDescriptor(parameter.nestedIfOptional()));
        return new Plan(spring, Arguments.isByName(parameter, spring), Arguments.isValue(parameter), convertible);
    }
}
