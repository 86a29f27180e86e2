package dev.beacon.serve.handler;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.binding.Finder;
import dev.beacon.table.kotlin.KotlinValues;
import java.lang.annotation.Annotation;
import java.lang.reflect.Parameter;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.SynthesizingMethodParameter;
import org.springframework.http.HttpMethod;
import org.springframework.util.ClassUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.annotation.MapMethodProcessor;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.servlet.mvc.method.annotation.ServletRequestMethodArgumentResolver;

/**
 * Says which arguments are filled from a route's values. The check at the start and each request both ask here.
 */
public final class Arguments {

    /** Types that Spring reads from the request itself, unless the route has a value of the argument's name. */
    private static final Set<Class<?>> REQUEST_VALUES =
            Set.of(Locale.class, TimeZone.class, ZoneId.class, HttpMethod.class);

    private Arguments() {}

    /** Whether neither an annotation nor one of the application's own resolvers says where the argument comes from. */
    public static boolean isByName(MethodParameter parameter, @Nullable HandlerMethodArgumentResolver spring) {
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

    public static boolean isRouteType(MethodParameter parameter) {
        Class<?> type = type(parameter);
        return type == RouteRequest.class || type == RouteMatch.class;
    }

    /**
     * Whether the argument is a simple value or a list of them, as opposed to a form whose fields Spring binds.
     */
    public static boolean isValue(MethodParameter parameter) {
        Class<?> type = type(parameter);
        if (MultipartResolutionDelegate.isMultipartArgument(parameter.nestedIfOptional())) {
            return false;
        }
        return Bindings.isSimple(type) || (type.isInterface() && isSequence(type));
    }

    static boolean isSequence(Class<?> type) {
        return type.isArray() || Collection.class.isAssignableFrom(type);
    }

    public static boolean isRequestValue(MethodParameter parameter) {
        return REQUEST_VALUES.contains(parameter.getParameterType());
    }

    public static boolean isOptional(MethodParameter parameter) {
        // Spring 6 overlooks a @Nullable that annotates the type, as JSpecify's does.
        return parameter.isOptional()
                || Stream.of(parameter.getParameter().getAnnotatedType().getAnnotations())
                        .anyMatch(Arguments::isNullable);
    }

    static boolean isNullable(Annotation annotation) {
        return annotation.annotationType().getSimpleName().equals("Nullable");
    }

    /** The argument's type, or what its {@code Optional} or its Kotlin value class holds. */
    public static Class<?> type(MethodParameter parameter) {
        return parameter.getParameterType() == Optional.class
                ? parameter.nestedIfOptional().getNestedParameterType()
                : KotlinValues.unboxed(parameter.getNestedParameterType());
    }

    /** Whether the argument gets a bound object. Throws a {@link Mistake} if its type cannot take that object. */
    public static boolean getsObject(Bindings bindings, String name, MethodParameter argument, String subject) {
        Finder finder = bindings.finders().get(name);
        if (finder == null || !bindings.gives(name, ResolvableType.forMethodParameter(argument))) {
            return false;
        }
        if (!finder.fits(type(argument))) {
            throw new Mistake(
                    "%s takes %s as %s, but its finder %s gives %s."
                            .formatted(
                                    subject,
                                    Texts.quote(name),
                                    type(argument).getSimpleName(),
                                    finder,
                                    finder.result().getSimpleName()),
                    "Change the argument's type, or give it another name.");
        }
        return true;
    }

    /** The value, in an {@code Optional} if the argument is one. */
    static @Nullable Object wrap(MethodParameter parameter, @Nullable Object value) {
        return parameter.getParameterType() == Optional.class ? Optional.ofNullable(value) : value;
    }

    /** The name of the value that the argument asks for: the one in its {@code @PathVariable}, or else its own. */
    public static @Nullable String name(MethodParameter parameter) {
        PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
        return variable != null && !variable.name().isEmpty() ? variable.name() : parameter.getParameterName();
    }

    public static String requireName(MethodParameter parameter, String method) {
        String name = name(parameter);
        if (name == null) {
            throw new Mistake(
                    "The names of the arguments of " + method + " are not in its class file.",
                    "Compile it with -parameters, as Spring Boot's Maven parent and Gradle plugin do.");
        }
        return name;
    }

    /** The parameter with its name, and with the type variables of an inherited method filled in. */
    public static MethodParameter seenFrom(Class<?> type, Parameter parameter) {
        MethodParameter seen =
                SynthesizingMethodParameter.forParameter(parameter).withContainingClass(type);
        seen.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
        return seen;
    }

    /** A class such as {@code CommentForm(String text)} also converts from text, but {@code @Valid} marks it as a form. */
    static boolean isValidatedForm(MethodParameter parameter) {
        return ClassUtils.hasConstructor(type(parameter), String.class)
                && Stream.of(parameter.getParameterAnnotations())
                        .anyMatch(annotation -> ValidationAnnotationUtils.determineValidationHints(annotation) != null);
    }

    private static boolean hasBindingResult(MethodParameter parameter) {
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        int next = parameter.getParameterIndex() + 1;
        return next < types.length && Errors.class.isAssignableFrom(types[next]);
    }
}
