package dev.beacon.serve.handler;

import static java.util.Objects.requireNonNull;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.table.Match;
import dev.beacon.table.binding.Bindings;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.method.support.UriComponentsContributor;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Supplies arguments from the route. Spring remembers one resolver for each argument, but a method may serve several
 * routes and an annotated mapping too. So this one takes every argument that a route could fill, decides anew for each
 * request, and otherwise asks the resolver that Spring would have chosen.
 */
final class RouteArgumentResolver implements HandlerMethodArgumentResolver, UriComponentsContributor {

    private final SpringMvc mvc;
    private final ServletRouteRequest.Factory requests;
    private final boolean routeTypesOnly;
    private final RouteValues values = new RouteValues();
    private final Map<MethodParameter, Plan> plans = new ConcurrentHashMap<>();

    /** What is known of an argument before any request, such as the resolver that Spring would choose. */
    private record Plan(HandlerMethodArgumentResolver spring, boolean byName, boolean value, boolean convertible) {}

    /** With {@code routeTypesOnly} it supplies only {@code RouteRequest} and {@code RouteMatch}. */
    RouteArgumentResolver(ServletRouteRequest.Factory requests, boolean routeTypesOnly) {
        this.mvc = requests.mvc();
        this.requests = requests;
        this.routeTypesOnly = routeTypesOnly;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        if (routeTypesOnly || Arguments.isRouteType(parameter)) {
            return Arguments.isRouteType(parameter);
        }
        HandlerMethodArgumentResolver spring = mvc.resolverOf(parameter);
        // Spring would split a wildcard at its commas and not into its segments, and would load a bound object anew.
        return (spring instanceof PathVariableMethodArgumentResolver
                        && (Arguments.isSequence(Arguments.type(parameter)) || !Arguments.isValue(parameter)))
                || spring instanceof ModelAttributeMethodProcessor
                || Arguments.isByName(parameter, spring);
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
            return Arguments.wrap(parameter, routeType(parameter, request, webRequest));
        }
        Plan plan = plans.computeIfAbsent(parameter, this::plan);
        if (takesBoundObject(plan, parameter, request)) {
            return values.boundObject(parameter, container, webRequest, routeRequest(request, webRequest));
        }
        boolean bindsFields = plan.spring() instanceof ModelAttributeMethodProcessor;
        HandlerCall call = HandlerCall.of(request, parameter);
        if (call == null) {
            if (bindsFields || plan.spring() instanceof RequestParamMethodArgumentResolver) {
                String only = bindsFields ? null : parameter.getParameterName();
                RouteFirstRequest.refuseReplacingCheckedParameters(request, only);
            }
            return plan.spring().resolveArgument(parameter, container, webRequest, binders);
        }
        if (takesFromRoute(plan, parameter, call)) {
            return values.resolveArgument(parameter, container, webRequest, binders);
        }
        NativeWebRequest source = bindsFields && !call.match().getParams().isEmpty()
                ? new ServletWebRequest(
                        new RouteFirstRequest(request, call.match(), Arguments.type(parameter)),
                        webRequest.getNativeResponse(HttpServletResponse.class))
                : webRequest;
        return plan.spring().resolveArgument(parameter, container, source, binders);
    }

    private @Nullable Object routeType(
            MethodParameter parameter, HttpServletRequest request, NativeWebRequest webRequest) {
        if (request.getAttribute(RouteMatch.ATTRIBUTE) == null && Arguments.isOptional(parameter)) {
            return null;
        }
        return Arguments.type(parameter) == RouteMatch.class
                ? RouteValues.match(request)
                : routeRequest(request, webRequest);
    }

    private RouteRequest routeRequest(HttpServletRequest request, NativeWebRequest webRequest) {
        return requests.create(request, requireNonNull(webRequest.getNativeResponse(HttpServletResponse.class)));
    }

    /**
     * Whether the argument gets a bound object. Advice gets it too, or Spring would bind request fields to a copy or to
     * the entity.
     */
    private static boolean takesBoundObject(Plan plan, MethodParameter parameter, HttpServletRequest request) {
        HandlerCall call = HandlerCall.current(request);
        Bindings bindings =
                call == null ? Bindings.NONE : Match.of(call.match()).bindings();
        return !bindings.isEmpty()
                && (plan.byName() || plan.spring() instanceof PathVariableMethodArgumentResolver)
                && bindings.gives(Arguments.name(parameter), ResolvableType.forMethodParameter(parameter));
    }

    private static boolean takesFromRoute(Plan plan, MethodParameter parameter, HandlerCall call) {
        String name = Arguments.name(parameter);
        if (name == null) {
            return false;
        }
        Map<String, @Nullable Object> params = call.match().getParams();
        if (!plan.byName()) {
            return plan.spring() instanceof PathVariableMethodArgumentResolver
                    && Arguments.isSequence(Arguments.type(parameter))
                    && params.get(name) instanceof List;
        }
        if (params.containsKey(name)) {
            return Arguments.isRequestValue(parameter) ? params.get(name) != null : plan.value() || plan.convertible();
        }
        // If this route lacks the parameter, the argument stays empty. For a method that serves /posts and
        // /users/:user/posts, /posts?user=7 must not fill it.
        return RouteValues.attributes(call.match()).containsKey(name)
                || (plan.value() && !Arguments.isRequestValue(parameter) && call.isHandler(parameter));
    }

    private Plan plan(MethodParameter parameter) {
        HandlerMethodArgumentResolver spring = requireNonNull(mvc.resolverOf(parameter));
        TypeDescriptor type = new TypeDescriptor(parameter.nestedIfOptional());
        boolean convertible = mvc.conversions().canConvert(TypeDescriptor.valueOf(String.class), type)
                && !Arguments.isValidatedForm(parameter);
        return new Plan(spring, Arguments.isByName(parameter, spring), Arguments.isValue(parameter), convertible);
    }

    /** {@code MvcUriComponentsBuilder} asks only the first resolver that supports an argument. */
    @Override
    public void contributeMethodArgument(
            MethodParameter parameter,
            Object value,
            UriComponentsBuilder builder,
            Map<String, Object> variables,
            ConversionService conversions) {
        if (mvc.resolverOf(parameter) instanceof UriComponentsContributor spring) {
            spring.contributeMethodArgument(parameter, value, builder, variables, conversions);
        }
    }
}
