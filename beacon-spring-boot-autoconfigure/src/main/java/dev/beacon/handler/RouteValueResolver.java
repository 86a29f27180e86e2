package dev.beacon.handler;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.annotation.AbstractNamedValueMethodArgumentResolver;

/** Converts a route's parameter or attribute just as Spring converts a {@code @PathVariable}. */
final class RouteValueResolver extends AbstractNamedValueMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return true;
    }

    @Override
    protected NamedValueInfo createNamedValueInfo(MethodParameter parameter) {
        return new NamedValueInfo("", !Arguments.isOptional(parameter), null);
    }

    @Override
    protected @Nullable Object resolveName(String name, MethodParameter parameter, NativeWebRequest request) {
        HandlerCall call = requireNonNull(
                HandlerCall.of(requireNonNull(request.getNativeRequest(HttpServletRequest.class)), parameter));
        Map<String, @Nullable Object> params = call.match().getParams();
        if (!params.containsKey(name)) {
            return call.attributes().get(name);
        }
        Object value = params.get(name);
        return Arguments.isSequence(parameter.getNestedParameterType()) ? value : RouteRequests.text(value);
    }

    @Override
    protected void handleMissingValue(String name, MethodParameter parameter, NativeWebRequest request) {
        // An absent optional parameter is null. The start-up check has refused the arguments that cannot take that.
    }

    @Override
    protected void handleMissingValueAfterConversion(String name, MethodParameter parameter, NativeWebRequest request)
            throws MissingPathVariableException {
        if (resolveName(name, parameter, request) != null) {
            throw new MissingPathVariableException(name, parameter, true);
        }
    }
}
