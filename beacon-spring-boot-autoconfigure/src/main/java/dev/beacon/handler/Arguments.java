package dev.beacon.handler;

import static java.util.Objects.requireNonNull;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.http.HttpMethod;
import org.springframework.validation.Errors;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.support.ConfigurableWebBindingInitializer;
import org.springframework.web.method.annotation.MapMethodProcessor;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletRequestMethodArgumentResolver;

/** Which arguments a route's values fill: the one rule behind both the start-up check and each request. */
final class Arguments {

    /** Types that Spring reads from the request itself, unless the route has a value of the argument's name. */
    private static final Set<Class<?>> REQUEST_VALUES =
            Set.of(Locale.class, TimeZone.class, ZoneId.class, HttpMethod.class);

    private Arguments() {}

    /** The resolver that Spring would choose without Beacon. */
    static @Nullable HandlerMethodArgumentResolver springResolver(
            RequestMappingHandlerAdapter adapter, MethodParameter parameter) {
        return requireNonNull(adapter.getArgumentResolvers()).stream()
                .filter(resolver ->
                        !(resolver instanceof RouteArgumentResolver) && resolver.supportsParameter(parameter))
                .findFirst()
                .orElse(null);
    }

    /** Whether neither an annotation nor one of the application's own resolvers says where the argument comes from. */
    static boolean isByName(MethodParameter parameter, @Nullable HandlerMethodArgumentResolver spring) {
        if (spring instanceof RequestParamMethodArgumentResolver) {
            return !parameter.hasParameterAnnotation(RequestParam.class)
                    && !MultipartResolutionDelegate.isMultipartArgument(parameter.nestedIfOptional());
        }
        if (spring instanceof ModelAttributeMethodProcessor) {
            return !parameter.hasParameterAnnotation(ModelAttribute.class)
                    && !isRouteType(parameter)
                    && !hasBindingResult(parameter);
        }
        return spring instanceof MapMethodProcessor
                || (spring instanceof ServletRequestMethodArgumentResolver && isRequestValue(parameter));
    }

    static boolean isRouteType(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return type == RouteRequest.class || type == RouteMatch.class;
    }

    /** Whether the argument is a simple value or several of them, and so nothing to bind fields to. */
    static boolean isValue(MethodParameter parameter) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        if (MultipartResolutionDelegate.isMultipartArgument(parameter.nestedIfOptional())) {
            return false;
        }
        // UUID counts as simple only in later versions of Spring.
        return BeanUtils.isSimpleProperty(type) || type == UUID.class || (type.isInterface() && isSequence(type));
    }

    static boolean isSequence(Class<?> type) {
        return type.isArray() || Collection.class.isAssignableFrom(type);
    }

    static boolean isRequestValue(MethodParameter parameter) {
        return REQUEST_VALUES.contains(parameter.getParameterType());
    }

    static boolean isOptional(MethodParameter parameter) {
        // Spring 6 overlooks a @Nullable that annotates the type, as JSpecify's does.
        return parameter.isOptional()
                || Stream.of(parameter.getParameter().getAnnotatedType().getAnnotations())
                        .anyMatch(annotation ->
                                annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    /** The parameter with the type variables of an inherited method filled in. */
    static MethodParameter seenFrom(Class<?> type, MethodParameter parameter) {
        return MethodParameter.forParameter(parameter.getParameter()).withContainingClass(type);
    }

    static ConversionService conversions(RequestMappingHandlerAdapter adapter) {
        return adapter.getWebBindingInitializer() instanceof ConfigurableWebBindingInitializer initializer
                        && initializer.getConversionService() != null
                ? initializer.getConversionService()
                : new DefaultFormattingConversionService();
    }

    private static boolean hasBindingResult(MethodParameter parameter) {
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        int next = parameter.getParameterIndex() + 1;
        return next < types.length && Errors.class.isAssignableFrom(types[next]);
    }
}
