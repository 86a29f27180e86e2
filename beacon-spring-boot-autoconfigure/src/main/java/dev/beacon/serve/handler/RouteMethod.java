package dev.beacon.serve.handler;

import static dev.beacon.support.Suggestions.didYouMean;
import static dev.beacon.support.Texts.quote;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.support.Mistake;
import dev.beacon.table.Match;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.binding.Finder;
import dev.beacon.table.handler.RouteInputs;
import dev.beacon.table.kotlin.KotlinFunctions;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.context.request.ServletWebRequest;

/**
 * A method that a route calls ahead of its handler, such as the check {@code Access::isOwner}. It gets the route's
 * values just as the handler will, and nothing from the query, a form or the body.
 */
public final class RouteMethod implements RouteInputs.Needs {

    private static final Set<Class<?>> REQUEST_TYPES =
            Set.of(RouteRequest.class, RouteMatch.class, HttpServletRequest.class, ServletRequest.class);

    private final String role;
    private final String subject;
    private final String text;
    private final @Nullable String reference;
    private final Class<?> owner;
    private final Method method;
    private final Supplier<@Nullable Object> receiver;
    private final SpringMvc mvc;
    private final List<Argument> arguments;
    private final RouteValues values = new RouteValues();

    /** {@code name} is that of a route's value, or {@code null} for the caller and the request, which go by type. */
    private record Argument(
            MethodParameter parameter,
            Class<?> type,
            @Nullable String name,
            boolean optional) {

        ResolvableType wholeType() {
            return ResolvableType.forMethodParameter(parameter);
        }
    }

    /** {@code ownParameter} is the one that a finder is bound to. */
    public RouteMethod(
            String role,
            @Nullable String ownParameter,
            String text,
            @Nullable String reference,
            Class<?> owner,
            Method method,
            Supplier<@Nullable Object> receiver,
            SpringMvc mvc) {
        this.role = role;
        this.subject = "The " + role + " " + quote(text);
        this.text = text;
        this.reference = reference;
        this.owner = owner;
        this.method = method;
        this.receiver = receiver;
        this.mvc = mvc;
        if (KotlinDetector.isSuspendingFunction(method)) {
            throw new Mistake(
                    subject + " cannot suspend, since it must answer before the handler starts.",
                    "Remove 'suspend', and call suspending code in runBlocking.");
        }
        List<Argument> all = new ArrayList<>();
        for (Parameter declared : method.getParameters()) {
            MethodParameter parameter = Arguments.seenFrom(owner, declared);
            // A finder's only argument takes its parameter whatever it is called, so that findById(id) is a finder.
            if (ownParameter != null
                    && method.getParameterCount() == 1
                    && Bindings.isText(ResolvableType.forMethodParameter(parameter))) {
                parameter.initParameterNameDiscovery(new OneName(ownParameter));
            }
            all.add(argument(parameter));
        }
        this.arguments = List.copyOf(all);
    }

    private RouteMethod(RouteMethod original, int renamed, String name) {
        this.role = original.role;
        this.subject = original.subject;
        this.text = original.text;
        this.reference = original.reference;
        this.owner = original.owner;
        this.method = original.method;
        this.receiver = original.receiver;
        this.mvc = original.mvc;
        MethodParameter parameter = Arguments.seenFrom(owner, method.getParameters()[renamed]);
        parameter.initParameterNameDiscovery(new OneName(name));
        List<Argument> all = new ArrayList<>(original.arguments);
        all.set(renamed, argument(parameter));
        this.arguments = List.copyOf(all);
    }

    /**
     * Adapts this finder to one route. If no argument is named like its {@code ownParameter}, the one required
     * simple argument that is left takes it, as {@code slug} does in {@code findByOrganiserAndSlug(organiser, slug)}.
     */
    public RouteMethod finding(String ownParameter, Predicate<String> isValueOfRoute) {
        List<Argument> left = arguments.stream()
                .filter(argument -> argument.name() != null && !isValueOfRoute.test(argument.name()))
                .filter(argument -> !argument.optional()
                        && Bindings.isText(argument.wholeType())
                        && !argument.parameter().hasParameterAnnotation(PathVariable.class))
                .toList();
        return left.size() != 1 || !argumentFor(ownParameter).equals(Finder.Argument.UNKNOWN)
                ? this
                : new RouteMethod(this, left.get(0).parameter().getParameterIndex(), ownParameter);
    }

    /**
     * Gives an argument another name. Spring reads the name by position, so every position has it.
     */
    private record OneName(String name) implements ParameterNameDiscoverer {

        @Override
        public String[] getParameterNames(Method method) {
            return Collections.nCopies(method.getParameterCount(), name).toArray(String[]::new);
        }

        @Override
        public String[] getParameterNames(Constructor<?> constructor) {
            return new String[] {name};
        }
    }

    private Argument argument(MethodParameter parameter) {
        for (Annotation annotation : parameter.getParameterAnnotations()) {
            if (!(annotation instanceof PathVariable) && !Arguments.isNullable(annotation)) {
                throw new Mistake(
                        "%s has an argument with @%s."
                                .formatted(subject, annotation.annotationType().getSimpleName()),
                        allowed());
            }
        }
        Class<?> type = Arguments.type(parameter);
        boolean byType = REQUEST_TYPES.contains(type) || Principal.class.isAssignableFrom(type);
        String name = byType ? null : Arguments.requireName(parameter, Objects.requireNonNullElse(reference, text));
        return new Argument(parameter, type, name, Arguments.isOptional(parameter));
    }

    public ResolvableType returnType() {
        return ResolvableType.forMethodReturnType(method, owner);
    }

    /** What listings and messages call it. */
    public String description() {
        return text;
    }

    /**
     * The method's full name as a route file would write it, valid in any namespace; {@code null} if only Java can name it.
     */
    public @Nullable String reference() {
        return reference;
    }

    /** Whether the method takes this parameter, or the request that holds it. */
    @Override
    public boolean canRead(String parameter) {
        return getsRequest() || arguments.stream().anyMatch(argument -> parameter.equals(argument.name()));
    }

    @Override
    public boolean takesAsText(String parameter) {
        return arguments.stream()
                .anyMatch(argument -> parameter.equals(argument.name())
                        && Bindings.isSimple(argument.type())
                        && !Arguments.isSequence(argument.type()));
    }

    @Override
    public boolean needsCaller() {
        return arguments.stream()
                .anyMatch(argument -> Principal.class.isAssignableFrom(argument.type()) && !argument.optional());
    }

    @Override
    public boolean getsRequest() {
        return arguments.stream().anyMatch(argument -> REQUEST_TYPES.contains(argument.type()));
    }

    @Override
    public boolean takesObjectOf(Bindings bindings) {
        return !objectsTaken(bindings).isEmpty();
    }

    /** The bound parameters whose objects it takes. */
    public List<String> objectsTaken(Bindings bindings) {
        return arguments.stream()
                .filter(argument -> bindings.gives(argument.name(), argument.wholeType()))
                .map(Argument::name)
                .filter(Objects::nonNull)
                .toList();
    }

    /**
     * The argument that takes this parameter. Its name is the one in the Java source.
     */
    public Finder.Argument argumentFor(String parameter) {
        return arguments.stream()
                .filter(argument -> parameter.equals(argument.name()))
                .map(argument -> new Finder.Argument(
                        method.getName(), argument.parameter().getParameter().getName(), argument.type()))
                .findFirst()
                .orElse(Finder.Argument.UNKNOWN);
    }

    /** Throws a {@code Mistake} unless the route can supply the arguments. */
    @Override
    public void verify(RouteInputs inputs) {
        Set<String> parameters = inputs.parameters();
        Map<String, Object> attributes = inputs.attributes();
        for (Argument argument : arguments) {
            String name = argument.name();
            if (name == null || Arguments.getsObject(inputs.bindings(), name, argument.parameter(), subject)) {
                continue;
            }
            Object attribute = attributes.get(name);
            if (parameters.contains(name)) {
                verifyConversion(name, String.class, argument.type());
            } else if (attribute != null) {
                verifyConversion(name, attribute.getClass(), argument.type());
            } else if (!argument.optional()
                    || !(Bindings.isSimple(argument.type())
                            || inputs.boundAnywhere().containsKey(name))) {
                Set<String> known = new HashSet<>(parameters);
                known.addAll(attributes.keySet());
                throw new Mistake(
                        "%s takes %s, but the route has no such parameter or attribute."
                                .formatted(subject, quote(name)),
                        inputs.boundAnywhere().containsKey(name)
                                ? "Take it as an Optional, since a shallow route lacks its parent, or put the " + role
                                        + " only on the routes that have it."
                                : didYouMean(name, known, allowed()));
            }
        }
    }

    private void verifyConversion(String name, Class<?> source, Class<?> target) {
        if (!mvc.conversions().canConvert(source, target)) {
            throw new Mistake(
                    "%s takes %s as %s, to which its %s does not convert."
                            .formatted(subject, quote(name), target.getSimpleName(), source.getSimpleName()),
                    "Bind the parameter with withBinding, change the argument's type, or register a Converter.");
        }
    }

    private String allowed() {
        return "A " + role + " takes only the route's parameters and attributes by name, the Principal or"
                + " Authentication, and the RouteRequest or HttpServletRequest.";
    }

    /** The method's result. Where a required argument has no value, it is {@code null} and the method is not called. */
    public @Nullable Object call(RouteRequest request, Supplier<@Nullable Principal> caller) throws Exception {
        @Nullable Object[] given = new Object[arguments.size()];
        for (int i = 0; i < given.length; i++) {
            Argument argument = arguments.get(i);
            String name = argument.name();
            given[i] = name == null ? byType(argument, request, caller) : byName(argument, name, request);
            if (given[i] == null && !argument.optional()) {
                return null;
            }
        }
        Object target = receiver.get();
        Method invocable = AopUtils.selectInvocableMethod(method, target == null ? null : target.getClass());
        if (KotlinFunctions.isReadable(invocable)) {
            return new KotlinCall(target, invocable).with(given);
        }
        ReflectionUtils.makeAccessible(invocable);
        try {
            return invocable.invoke(target, given);
        } catch (InvocationTargetException ex) {
            throw ex.getCause() instanceof Exception cause ? cause : ex;
        }
    }

    private static @Nullable Object byType(
            Argument argument, RouteRequest request, Supplier<@Nullable Principal> caller) {
        Class<?> type = argument.type();
        Object value;
        if (Principal.class.isAssignableFrom(type)) {
            value = caller.get();
        } else if (type == RouteRequest.class) {
            value = request;
        } else {
            value = type == RouteMatch.class ? request.match() : request.servletRequest();
        }
        return Arguments.wrap(argument.parameter(), type.isInstance(value) ? value : null);
    }

    private @Nullable Object byName(Argument argument, String name, RouteRequest request) throws Exception {
        Bindings bindings = Match.of(request.match()).bindings();
        if (!bindings.isEmpty() && bindings.gives(name, argument.wholeType(), request)) {
            return Arguments.wrap(argument.parameter(), bindings.find(name, argument.type(), request));
        }
        HttpServletRequest servletRequest = request.servletRequest();
        if (RouteValues.forArgument(servletRequest, name, argument.type()) == null) {
            return Arguments.wrap(argument.parameter(), null);
        }
        var webRequest = new ServletWebRequest(servletRequest, request.servletResponse());
        return values.resolveArgument(argument.parameter(), null, webRequest, mvc.binders(servletRequest));
    }
}
