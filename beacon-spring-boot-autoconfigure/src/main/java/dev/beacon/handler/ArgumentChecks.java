package dev.beacon.handler;

import static dev.beacon.support.Suggestions.didYouMean;
import static dev.beacon.support.Texts.quote;
import static dev.beacon.support.Texts.quoteAll;

import dev.beacon.support.Mistake;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Finds at start-up the arguments that a route could never supply. */
final class ArgumentChecks {

    private final Predicate<MethodParameter> byName;
    private final Supplier<ConversionService> conversions;
    private final Map<MethodHandler, List<Argument>> byEndpoint = new ConcurrentHashMap<>();

    /** An argument that a route's value may fill. One that is not {@code required} may also do without. */
    private record Argument(String name, MethodParameter parameter, boolean required, boolean pathVariable) {}

    private ArgumentChecks(Predicate<MethodParameter> byName, Supplier<ConversionService> conversions) {
        this.byName = byName;
        this.conversions = SingletonSupplier.of(conversions);
    }

    static ArgumentChecks of(Supplier<RequestMappingHandlerAdapter> adapter) {
        return new ArgumentChecks(
                parameter -> Arguments.isByName(parameter, Arguments.springResolver(adapter.get(), parameter)),
                () -> Arguments.conversions(adapter.get()));
    }

    /** Without the application's resolvers, any annotation may be one that supplies its argument. */
    static ArgumentChecks withoutContext() {
        return new ArgumentChecks(
                parameter -> !parameter.hasParameterAnnotations() && Arguments.isValue(parameter),
                DefaultFormattingConversionService::new);
    }

    void check(
            MethodHandler endpoint, Set<String> parameters, Set<String> mayBeAbsent, Map<String, Object> attributes) {
        for (Argument argument : byEndpoint.computeIfAbsent(endpoint, this::read)) {
            Object attribute = argument.pathVariable() ? null : attributes.get(argument.name());
            if (mayBeAbsent.contains(argument.name())) {
                checkOptional(endpoint, argument);
            } else if (!parameters.contains(argument.name())) {
                if (attribute != null) {
                    checkAttribute(endpoint, argument, attribute);
                } else if (argument.required()) {
                    throw unnamed(endpoint, argument, parameters, attributes);
                }
            }
        }
    }

    private List<Argument> read(MethodHandler endpoint) {
        List<Argument> arguments = new ArrayList<>();
        for (MethodParameter declared : new AnnotatedMethod(endpoint.method()).getMethodParameters()) {
            MethodParameter parameter = Arguments.seenFrom(endpoint.type(), declared);
            PathVariable variable = declared.getParameterAnnotation(PathVariable.class);
            RequestParam field = declared.getParameterAnnotation(RequestParam.class);
            boolean single = !Map.class.isAssignableFrom(parameter.getParameterType());
            boolean optional = Arguments.isOptional(parameter);
            if (variable != null && single) {
                String name = variable.name().isEmpty() ? name(endpoint, parameter) : variable.name();
                arguments.add(new Argument(name, parameter, variable.required() && !optional, true));
            } else if (field != null && single && field.name().isEmpty()) {
                name(endpoint, parameter);
            } else if (byName.test(declared)
                    && (Arguments.isValue(parameter) || parameter.getParameter().isNamePresent())) {
                boolean required = Arguments.isValue(parameter) && !Arguments.isRequestValue(parameter) && !optional;
                arguments.add(new Argument(name(endpoint, parameter), parameter, required, false));
            }
        }
        return arguments;
    }

    private static String name(MethodHandler endpoint, MethodParameter parameter) {
        parameter.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
        String name = parameter.getParameterName();
        if (name == null) {
            throw new Mistake(
                    "The names of the arguments of " + endpoint.description() + " are not in its class file.",
                    "Compile it with -parameters, as Spring Boot's Maven parent and Gradle plugin do.");
        }
        return name;
    }

    private static void checkOptional(MethodHandler endpoint, Argument argument) {
        Class<?> type = argument.parameter().getParameterType();
        boolean primitive = type.isPrimitive() && type != boolean.class;
        if (primitive || (argument.pathVariable() && argument.required())) {
            throw new Mistake(
                    "The parameter %s may be absent, but %s cannot do without it."
                            .formatted(quote(argument.name()), endpoint.description()),
                    "Take it as Optional<%s>, or give it a default with withDefault."
                            .formatted(
                                    ClassUtils.resolvePrimitiveIfNecessary(type).getSimpleName()));
        }
    }

    private void checkAttribute(MethodHandler endpoint, Argument argument, Object attribute) {
        try {
            conversions
                    .get()
                    .convert(attribute, TypeDescriptor.forObject(attribute), new TypeDescriptor(argument.parameter()));
        } catch (ConversionException ex) {
            throw new Mistake(
                    "The attribute %s is %s, which %s cannot take as %s."
                            .formatted(
                                    quote(argument.name()),
                                    quote(attribute),
                                    endpoint.description(),
                                    argument.parameter()
                                            .nestedIfOptional()
                                            .getNestedParameterType()
                                            .getSimpleName()),
                    "Change the attribute's value, or the argument's type or name.");
        }
    }

    private static Mistake unnamed(
            MethodHandler endpoint, Argument argument, Set<String> parameters, Map<String, Object> attributes) {
        Set<String> known = new TreeSet<>(parameters);
        if (!argument.pathVariable()) {
            known.addAll(attributes.keySet());
        }
        String has = known.isEmpty() ? "" : "The route has " + quoteAll(known) + ". ";
        return new Mistake(
                "%s takes %s, but the route has no %s of that name."
                        .formatted(
                                endpoint.description(),
                                quote(argument.name()),
                                argument.pathVariable() ? "parameter" : "parameter, default or attribute"),
                didYouMean(
                        argument.name(),
                        known,
                        has
                                + "For a query or form field, mark it @RequestParam; if it may be absent, make it Optional."));
    }
}
