package dev.beacon.serve.handler;

import dev.beacon.RouteRequest;
import dev.beacon.table.Match;
import dev.beacon.table.binding.Bindings;
import dev.beacon.table.binding.Finder;
import jakarta.servlet.http.HttpServletRequest;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.context.ApplicationContext;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Converts a route's parameters for an expression, which declares no types, just as they will be converted for the handler.
 */
public final class HandlerParameters {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private final SpringMvc mvc;

    public HandlerParameters(ApplicationContext context) {
        this.mvc = new SpringMvc(context);
    }

    public Value of(String name, RouteRequest request) {
        return new Value(name, request);
    }

    /** One parameter of one request. Its type is that of the handler's argument, or else its finder's, or else text. */
    public final class Value {

        private final String name;
        private final RouteRequest request;

        /** The text in the URL, or {@code null} for an optional parameter that is absent. */
        private final @Nullable String raw;

        private final @Nullable MethodParameter argument;
        private final Class<?> type;
        private @Nullable WebDataBinder binder;

        private Value(String name, RouteRequest request) {
            this.name = name;
            this.request = request;
            this.raw = (String) RouteValues.get(request.match(), name, String.class);
            Bindings bindings = Match.of(request.match()).bindings();
            Finder finder = bindings.finders().get(name);
            this.argument = findArgument(bindings);
            this.type = argument != null
                    ? Arguments.type(argument)
                    : finder != null ? finder.argument().type() : String.class;
        }

        /** What the handler gets. */
        public @Nullable Object value() {
            return raw == null ? null : read(raw);
        }

        /** The value's usual spelling, such as {@code 7} where a {@code long} is read from {@code 007}. */
        public @Nullable String text() {
            Object value = Bindings.isSimple(type) ? value() : null;
            if (value instanceof Enum<?> constant) {
                return constant.name();
            }
            return value instanceof String
                            || value instanceof Number
                            || value instanceof Boolean
                            || value instanceof UUID
                    ? value.toString()
                    : raw;
        }

        /** What the handler would get for this text. Text that does not convert stays as it is. */
        public Object read(String text) {
            return argument == null && type == String.class ? text : convert(text, type, argument);
        }

        /**
         * The value converted to another class, or its text if it does not convert.
         */
        public @Nullable Object as(Class<?> other) {
            String text = text();
            return text == null ? null : convert(text, other, other == type ? argument : null);
        }

        private Object convert(String text, Class<?> target, @Nullable MethodParameter declared) {
            try {
                Object value = binder().convertIfNecessary(
                                text, target, declared == null ? null : declared.nestedIfOptional());
                return value == null ? text : value;
            } catch (TypeMismatchException unreadable) {
                return text;
            }
        }

        private WebDataBinder binder() {
            if (binder == null) {
                HttpServletRequest servletRequest = request.servletRequest();
                try {
                    binder = mvc.binders(servletRequest)
                            .createBinder(new ServletWebRequest(servletRequest, request.servletResponse()), null, name);
                } catch (Exception ex) {
                    throw new IllegalStateException("An @InitBinder method failed.", ex);
                }
            }
            return binder;
        }

        private @Nullable MethodParameter findArgument(Bindings bindings) {
            if (request.servletRequest().getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE)
                    instanceof HandlerMethod handler) {
                for (MethodParameter parameter : handler.getMethodParameters()) {
                    parameter.initParameterNameDiscovery(NAMES);
                    if (name.equals(Arguments.name(parameter))
                            && !Arguments.isSequence(Arguments.type(parameter))
                            && !bindings.gives(name, ResolvableType.forMethodParameter(parameter))
                            && (parameter.hasParameterAnnotation(PathVariable.class)
                                    || Arguments.isByName(parameter, mvc.resolverOf(parameter)))) {
                        return parameter;
                    }
                }
            }
            return null;
        }
    }
}
