package dev.beacon.compile.handler;

import static dev.beacon.support.Suggestions.didYouMean;
import static dev.beacon.support.Texts.quote;
import static dev.beacon.support.Texts.quoteAll;
import static java.util.Objects.requireNonNull;

import dev.beacon.compile.handler.MethodHandlers.MethodHandler;
import dev.beacon.serve.handler.Arguments;
import dev.beacon.serve.handler.SpringMvc;
import dev.beacon.support.Mistake;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.binding.Finder;
import dev.beacon.table.handler.ResolvedHandler;
import dev.beacon.table.handler.RouteInputs;
import dev.beacon.table.kotlin.KotlinFunctions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.ModelFactory;

/** Finds at start-up the arguments that a route could never supply. */
final class ArgumentVerifier {

    private final boolean hasContext;
    private final SpringMvc mvc;

    /** By identity, since the routes of one method share its handler. */
    private final Map<MethodHandler, List<NamedArgument>> byHandler =
            Collections.synchronizedMap(new IdentityHashMap<>());

    /**
     * An argument that a route's value may fill. Unless it is {@code required}, the route may lack that value.
     */
    private record NamedArgument(String name, MethodParameter parameter, boolean required, boolean pathVariable) {}

    ArgumentVerifier(SpringMvc mvc, boolean hasContext) {
        this.mvc = mvc;
        this.hasContext = hasContext;
    }

    void check(MethodHandler handler, RouteInputs inputs) {
        Set<String> parameters = inputs.parameters();
        Map<String, Object> attributes = inputs.attributes();
        if (!inputs.boundAnywhere().isEmpty()) {
            checkBound(handler, inputs);
        }
        for (NamedArgument argument : byHandler.computeIfAbsent(handler, this::read)) {
            Object attribute = argument.pathVariable() ? null : attributes.get(argument.name());
            if (inputs.mayBeAbsent().contains(argument.name())) {
                checkOptional(handler, argument, inputs.bindings());
            } else if (!parameters.contains(argument.name())) {
                if (attribute != null) {
                    checkAttribute(handler, argument, attribute);
                } else if (argument.required()) {
                    throw unnamed(handler, argument, parameters, attributes);
                }
            }
        }
    }

    private void checkBound(MethodHandler handler, RouteInputs inputs) {
        for (MethodParameter declared : new AnnotatedMethod(handler.method()).getMethodParameters()) {
            MethodParameter parameter = Arguments.seenFrom(handler.type(), declared.getParameter());
            String name = Arguments.name(parameter);
            boolean byName = declared.hasParameterAnnotation(PathVariable.class)
                    || (hasContext ? isByName(declared) : !declared.hasParameterAnnotations());
            if (byName
                    && name != null
                    && Arguments.getsObject(inputs.bindings(), name, parameter, handler.description())) {
                continue;
            }
            if (hasContext
                    && mvc.resolverOf(declared) instanceof ModelAttributeMethodProcessor
                    && !Arguments.isRouteType(parameter)) {
                refuseFormOnBoundObject(handler, parameter, inputs.bindings());
                boolean isAttribute = name != null && inputs.attributes().containsKey(name);
                if (byName && inputs.looksBound(name, Arguments.type(parameter)) && !isAttribute) {
                    throw notBoundHere(handler, parameter, inputs.bindings());
                }
            }
        }
    }

    /**
     * Spring would create the object from request parameters, bypassing its finder and any check.
     */
    private static Mistake notBoundHere(MethodHandler handler, MethodParameter parameter, Bindings bindings) {
        Set<String> bound = bindings.finders().keySet();
        return new Mistake(
                "%s takes a %s as %s, but this route has no binding for it, so Spring would create one from request parameters."
                        .formatted(
                                handler.description(),
                                Arguments.type(parameter).getSimpleName(),
                                quote(Arguments.name(parameter))),
                "Name the argument like a parameter that has withBinding"
                        + (bound.isEmpty() ? "" : " (here " + quoteAll(bound) + ")")
                        + "; a shallow route has no parent. If it is a form, mark it @ModelAttribute.");
    }

    /** Spring fills a mounted method's arguments, and would load another object than the one that the checks saw. */
    void checkMounted(ResolvedHandler handler, Bindings bindings) {
        if (bindings.isEmpty()) {
            return;
        }
        for (MethodParameter declared : new AnnotatedMethod(requireNonNull(handler.method())).getMethodParameters()) {
            declared.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
            String name = declared.hasParameterAnnotation(PathVariable.class)
                    ? Arguments.name(declared)
                    : ModelFactory.getNameForParameter(declared);
            boolean isLoaded = declared.hasParameterAnnotation(PathVariable.class)
                    || (hasContext && mvc.resolverOf(declared) instanceof ModelAttributeMethodProcessor);
            if (isLoaded && bindings.gives(name, ResolvableType.forMethodParameter(declared))) {
                throw new Mistake(
                        "%s is mounted, so Spring would load %s by itself, without its finder."
                                .formatted(handler.description(), quote(name)),
                        "Take a RouteRequest and call param(\"%s\", %s.class), or take the parameter as a simple type."
                                .formatted(name, Arguments.type(declared).getSimpleName()));
            }
        }
    }

    /** Spring would load the object by the path's value, and then set the request's fields on it. */
    private void refuseFormOnBoundObject(MethodHandler handler, MethodParameter parameter, Bindings bindings) {
        String name = ModelFactory.getNameForParameter(parameter);
        Finder finder = bindings.finders().get(name);
        Class<?> type = Arguments.type(parameter);
        if (finder != null
                && (type.isAssignableFrom(finder.result())
                        || (mvc.conversions().canConvert(String.class, type)
                                && !ClassUtils.hasConstructor(type, String.class)))) {
            throw new Mistake(
                    "%s takes the bound %s as a form, so any field of a request could change it."
                            .formatted(handler.description(), quote(name)),
                    "Take it as '%s %s', with no annotation or BindingResult, and give the form a class of its own."
                            .formatted(type.getSimpleName(), name));
        }
    }

    private List<NamedArgument> read(MethodHandler handler) {
        String description = handler.description();
        List<NamedArgument> arguments = new ArrayList<>();
        for (MethodParameter declared : new AnnotatedMethod(handler.method()).getMethodParameters()) {
            MethodParameter parameter = Arguments.seenFrom(handler.type(), declared.getParameter());
            PathVariable variable = declared.getParameterAnnotation(PathVariable.class);
            RequestParam field = declared.getParameterAnnotation(RequestParam.class);
            boolean single = !Map.class.isAssignableFrom(parameter.getParameterType());
            boolean optional = Arguments.isOptional(parameter);
            boolean value = Arguments.isValue(parameter);
            if (variable != null && single) {
                String name =
                        variable.name().isEmpty() ? Arguments.requireName(parameter, description) : variable.name();
                arguments.add(new NamedArgument(name, parameter, variable.required() && !optional, true));
            } else if (field != null && single && field.name().isEmpty()) {
                Arguments.requireName(parameter, description);
            } else if (isByName(declared) && (value || parameter.getParameterName() != null)) {
                boolean required = value && !Arguments.isRequestValue(parameter) && !optional;
                arguments.add(
                        new NamedArgument(Arguments.requireName(parameter, description), parameter, required, false));
            }
        }
        return arguments;
    }

    private boolean isByName(MethodParameter parameter) {
        // Without the application's resolvers, any annotation may be one that supplies its argument.
        return hasContext
                ? Arguments.isByName(parameter, mvc.resolverOf(parameter))
                : !parameter.hasParameterAnnotations() && Arguments.isValue(parameter);
    }

    private void checkOptional(MethodHandler handler, NamedArgument argument, Bindings bindings) {
        Class<?> type = argument.parameter().getParameterType();
        if (refusesNull(argument, bindings) || (argument.pathVariable() && argument.required())) {
            String boxed = ClassUtils.resolvePrimitiveIfNecessary(type).getSimpleName();
            throw new Mistake(
                    "The parameter %s may be absent, but %s cannot do without it."
                            .formatted(quote(argument.name()), handler.description()),
                    KotlinFunctions.isReadable(handler.method())
                            ? "Make its type nullable, or give it a default value."
                            : "Take it as Optional<%s>, or give it a default with withDefault.".formatted(boxed));
        }
    }

    /**
     * Whether the call would fail without the value. Spring passes {@code false} for a missing boolean.
     */
    private boolean refusesNull(NamedArgument argument, Bindings bindings) {
        MethodParameter parameter = argument.parameter();
        Class<?> type = parameter.getParameterType();
        if (type == boolean.class) {
            return false;
        }
        if (!KotlinFunctions.isReadable(requireNonNull(parameter.getMethod()))) {
            return type.isPrimitive();
        }
        boolean isFromRoute = Arguments.isValue(parameter)
                || bindings.finders().containsKey(argument.name())
                || mvc.conversions().canConvert(String.class, type);
        return isFromRoute && !Arguments.isRequestValue(parameter) && !parameter.isOptional();
    }

    private void checkAttribute(MethodHandler handler, NamedArgument argument, Object attribute) {
        try {
            mvc.conversions().convert(attribute, new TypeDescriptor(argument.parameter()));
        } catch (ConversionException ex) {
            String type = Arguments.type(argument.parameter()).getSimpleName();
            throw new Mistake(
                    "The attribute %s is %s, which %s cannot take as %s."
                            .formatted(quote(argument.name()), quote(attribute), handler.description(), type),
                    "Change the attribute's value, or the argument's type or name.");
        }
    }

    private static Mistake unnamed(
            MethodHandler handler, NamedArgument argument, Set<String> parameters, Map<String, Object> attributes) {
        Set<String> known = new TreeSet<>(parameters);
        if (!argument.pathVariable()) {
            known.addAll(attributes.keySet());
        }
        String kind = argument.pathVariable() ? "parameter" : "parameter, default or attribute";
        String remedy = (known.isEmpty() ? "" : "The route has " + quoteAll(known) + ". ")
                + "For a query or form field, mark it @RequestParam; if it may be absent, make it Optional.";
        return new Mistake(
                "%s takes %s, but the route has no %s of that name."
                        .formatted(handler.description(), quote(argument.name()), kind),
                didYouMean(argument.name(), known, remedy));
    }
}
