package dev.beacon.auth;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.support.Answering;
import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.security.Principal;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.server.ResponseStatusException;

/** One argument of a check's method. It is never bound from the query, a form or the body. */
final class CheckArgument {

    private static final String ALLOWED = "A check takes only the route's parameters and attributes by name, the"
            + " Principal or Authentication, and the RouteRequest or HttpServletRequest.";

    private final String check;
    private final MethodParameter parameter;
    private final ConversionService conversions;
    private final Authorizer authorizer;
    private final Class<?> type;
    private final boolean optional;
    private final String name;

    CheckArgument(String check, Method method, int index, ConversionService conversions, Authorizer authorizer) {
        this.check = "The auth check " + Texts.quote(check);
        this.parameter = new MethodParameter(method, index);
        this.conversions = conversions;
        this.authorizer = authorizer;
        this.type = parameter.nestedIfOptional().getNestedParameterType();
        this.optional = parameter.isOptional()
                || Stream.of(method.getAnnotatedParameterTypes()[index].getAnnotations())
                        .anyMatch(CheckArgument::isNullable);
        for (Annotation annotation : parameter.getParameterAnnotations()) {
            if (!(annotation instanceof PathVariable) && !isNullable(annotation)) {
                throw new Mistake(
                        this.check + " has an argument with @"
                                + annotation.annotationType().getSimpleName() + ".",
                        ALLOWED);
            }
        }
        this.name = isByType() ? "" : name(parameter, this.check);
    }

    /** Whether the method is called also where there is no value. If not, the check says no. */
    boolean isOptional() {
        return optional;
    }

    void verify(Set<String> parameters, Map<String, Object> attributes) {
        if (isByType()) {
            return;
        }
        Object attribute = attributes.get(name);
        if (parameters.contains(name) || attribute != null) {
            Class<?> source = attribute == null || parameters.contains(name) ? String.class : attribute.getClass();
            if (!conversions.canConvert(source, type)) {
                throw new Mistake(
                        check + " takes " + Texts.quote(name) + " as " + type.getSimpleName() + ", to which its "
                                + source.getSimpleName() + " does not convert.",
                        "Change the argument's type, or register a Converter.");
            }
        } else if (!optional || !BeanUtils.isSimpleProperty(type)) {
            Set<String> known = new HashSet<>(parameters);
            known.addAll(attributes.keySet());
            throw new Mistake(
                    check + " takes " + Texts.quote(name) + ", but the route has no such parameter or attribute.",
                    Suggestions.didYouMean(name, known, ALLOWED));
        }
    }

    @Nullable
    Object value(RouteRequest request) {
        if (isByType()) {
            Object value = byType(request);
            Object fitting = type.isInstance(value) ? value : null;
            return parameter.getParameterType() == Optional.class ? Optional.ofNullable(fitting) : fitting;
        }
        try {
            Object value = byName(request);
            return conversions.convert(value, TypeDescriptor.forObject(value), new TypeDescriptor(parameter));
        } catch (ConversionException ex) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "Invalid value for '" + name + "'.", ex);
        }
    }

    private boolean isByType() {
        return type == RouteRequest.class
                || type == RouteMatch.class
                || type == HttpServletRequest.class
                || type == ServletRequest.class
                || Principal.class.isAssignableFrom(type);
    }

    private @Nullable Object byType(RouteRequest request) {
        if (type == RouteRequest.class) {
            return request;
        }
        if (type == RouteMatch.class) {
            return request.match();
        }
        HttpServletRequest servletRequest = request.servletRequest();
        return Principal.class.isAssignableFrom(type) ? authorizer.caller(servletRequest) : servletRequest;
    }

    private @Nullable Object byName(RouteRequest request) {
        RouteMatch match = request.match();
        if (match.getParams().containsKey(name)) {
            return type == String.class
                    ? request.param(name)
                    : match.getParams().get(name);
        }
        return match instanceof Answering target ? target.targetAttributes().get(name) : null;
    }

    private static String name(MethodParameter parameter, String check) {
        PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
        if (variable != null && !(variable.value().isEmpty() && variable.name().isEmpty())) {
            return variable.value().isEmpty() ? variable.name() : variable.value();
        }
        parameter.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
        String name = parameter.getParameterName();
        if (name == null) {
            throw new Mistake(
                    check + " was compiled without the names of its arguments.",
                    "Compile with -parameters, as Spring Boot's build plugins do.");
        }
        return name;
    }

    private static boolean isNullable(Annotation annotation) {
        return annotation.annotationType().getSimpleName().equals("Nullable");
    }
}
