package dev.beacon.serve.handler;

import static java.util.Objects.requireNonNull;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.table.Match;
import dev.beacon.table.binding.NothingFound;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMethodArgumentResolver;

/**
 * Turns a route's parameter or attribute into an argument, converted as Spring converts a {@code @PathVariable}.
 * Handlers and auth checks both get their values here, so that they cannot read one value differently.
 */
final class RouteValues extends PathVariableMethodArgumentResolver {

    static RouteMatch match(HttpServletRequest request) {
        if (request.getAttribute(RouteMatch.ATTRIBUTE) instanceof RouteMatch match) {
            return match;
        }
        throw new IllegalStateException("This request is not for a Beacon route, so it has no RouteMatch.");
    }

    /**
     * The value for an argument. A mounted method reads Spring's path variables, and so its checks read them too,
     * except for a wildcard's segments, which Spring would split at commas.
     */
    static @Nullable Object forArgument(HttpServletRequest request, String name, Class<?> type) {
        RouteMatch match = match(request);
        if (Match.of(match).targetIsMounted()
                && !(Arguments.isSequence(type) && match.getParams().get(name) instanceof List)
                && request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                && variables.containsKey(name)) {
            return variables.get(name);
        }
        return get(match, name, type);
    }

    /** The parameter or else the attribute of this name, before it is converted to {@code type}. */
    static @Nullable Object get(RouteMatch match, String name, Class<?> type) {
        Map<String, @Nullable Object> params = match.getParams();
        if (!params.containsKey(name)) {
            return attributes(match).get(name);
        }
        return Arguments.isSequence(type) ? params.get(name) : text(params.get(name));
    }

    static Map<String, Object> attributes(RouteMatch match) {
        return Match.of(match).targetAttributes();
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

    /** A parameter as one string: a wildcard's segments are joined by slashes. */
    private static @Nullable String text(@Nullable Object param) {
        return param instanceof List<?> segments
                ? StringUtils.collectionToDelimitedString(segments, "/")
                : (String) param;
    }

    /** The object that {@code withBinding} finds for an argument. The view gets it too. */
    @Nullable
    Object boundObject(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest webRequest,
            RouteRequest request) {
        String name = requireNonNull(Arguments.name(parameter));
        Object object = null;
        try {
            object = Match.of(request.match()).bindings().find(name, Arguments.type(parameter), request);
        } catch (NothingFound missing) {
            // A fallback may be running because this very object was not found.
            if (request.match().isFound() || !Arguments.isOptional(parameter)) {
                throw missing;
            }
        }
        super.handleResolvedValue(object, name, parameter, container, webRequest);
        return Arguments.wrap(parameter, object);
    }

    @Override
    protected NamedValueInfo createNamedValueInfo(MethodParameter parameter) {
        PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
        boolean required = !Arguments.isOptional(parameter) && (variable == null || variable.required());
        return new NamedValueInfo(requireNonNull(Arguments.name(parameter)), required, null);
    }

    @Override
    protected @Nullable Object resolveName(String name, MethodParameter parameter, NativeWebRequest request) {
        return forArgument(servletRequest(request), name, parameter.getNestedParameterType());
    }

    @Override
    protected void handleMissingValue(String name, MethodParameter parameter, NativeWebRequest request) {
        // An absent optional parameter is null. ArgumentVerifier has refused the arguments that cannot take that.
    }

    @Override
    protected void handleMissingValueAfterConversion(String name, MethodParameter parameter, NativeWebRequest request)
            throws MissingPathVariableException {
        if (resolveName(name, parameter, request) != null) {
            throw new MissingPathVariableException(name, parameter, true);
        }
    }

    /**
     * Shows a parameter to the view, as Spring does a path variable. Attributes are not shown, a check has no view, and
     * a bound parameter's text does not replace its object.
     */
    @Override
    protected void handleResolvedValue(
            @Nullable Object value,
            String name,
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request) {
        Match match = Match.of(match(servletRequest(request)));
        if (container != null
                && match.getParams().containsKey(name)
                && !match.bindings().finders().containsKey(name)) {
            super.handleResolvedValue(value, name, parameter, container, request);
        }
    }

    private static HttpServletRequest servletRequest(NativeWebRequest request) {
        return requireNonNull(request.getNativeRequest(HttpServletRequest.class));
    }
}
