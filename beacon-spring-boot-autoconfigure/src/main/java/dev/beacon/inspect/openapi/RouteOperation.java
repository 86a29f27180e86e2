package dev.beacon.inspect.openapi;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import dev.beacon.path.Parameter;
import dev.beacon.path.PathForm;
import dev.beacon.table.CompiledRoute;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPatternParser;

/** One form and method of a route, presented as the annotated handler method that springdoc reads. It is never called. */
final class RouteOperation extends HandlerMethod {

    static final String BEAN_NAME = "beaconRoutes";

    /** OpenAPI needs a name for a wildcard that has none. */
    static final String WILDCARD = "wildcard";

    private final CompiledRoute route;
    private final PathForm form;

    /** The form whose parameter names the document shows: OpenAPI forbids two paths that differ only in those. */
    private final PathForm documented;

    private final RequestMethod httpMethod;
    private final String idSuffix;

    RouteOperation(CompiledRoute route, PathForm form, PathForm documented, RequestMethod httpMethod, String idSuffix) {
        super(BEAN_NAME, new TypeOnly(StandIns.typeOf(route)), StandIns.methodOf(route));
        this.route = route;
        this.form = form;
        this.documented = documented;
        this.httpMethod = httpMethod;
        this.idSuffix = idSuffix;
        // The getter is final, but the array that it gives is this object's own.
        MethodParameter[] arguments = getMethodParameters();
        Arrays.setAll(arguments, i -> annotate(arguments[i]));
    }

    CompiledRoute route() {
        return route;
    }

    RequestMethod httpMethod() {
        return httpMethod;
    }

    /** What tells this operation's id from those of the route's other operations. */
    String idSuffix() {
        return idSuffix;
    }

    String path() {
        return documented.template().replace("**", "{" + WILDCARD + "}");
    }

    /** The name that one of the route's path parameters has in {@link #path()}. */
    String documentedName(String name) {
        int index = form.parameterNames().indexOf(name);
        if (index < 0 && !(hasUnnamedWildcard() && name.equals(WILDCARD))) {
            return name;
        }
        // A wildcard without a name can only be the last.
        int place = index < 0 ? form.parameterNames().size() : index;
        List<String> names = documented.parameterNames();
        return place < names.size() ? names.get(place) : WILDCARD;
    }

    boolean hasUnnamedWildcard() {
        return form.template().contains("**");
    }

    List<Parameter> pathParameters() {
        return route.pattern().parameters().stream()
                .filter(parameter -> form.parameterNames().contains(parameter.name()))
                .toList();
    }

    boolean callsMethod() {
        return route.target().isUserCode() && route.handler().method() != null;
    }

    RequestMappingInfo mapping() {
        RequestMappingInfo.BuilderConfiguration options = new RequestMappingInfo.BuilderConfiguration();
        options.setPatternParser(PathPatternParser.defaultInstance);
        return route.conditions()
                .publicMapping()
                .mutate()
                .options(options)
                .paths(path())
                .methods(httpMethod)
                .build();
    }

    /** Annotates the arguments that Beacon supplies, which springdoc would take for query parameters. */
    private MethodParameter annotate(MethodParameter argument) {
        String name = argument.getParameter().getName();
        Class<?> type = argument.getParameterType();
        if (isBoundObject(argument, name)) {
            return new Annotated(argument, StandIns.NOT_SENT);
        }
        if (hasBindingAnnotation(argument)) {
            return argument;
        }
        if (form.parameterNames().contains(name)) {
            return new Annotated(argument, StandIns.IN_PATH);
        }
        boolean supplied = type == RouteRequest.class
                || type == RouteMatch.class
                || (!route.handler().isMounted() && isBareValue(argument))
                || route.getAttributes().containsKey(name)
                || route.pattern().parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals(name));
        return supplied ? new Annotated(argument, StandIns.NOT_SENT) : argument;
    }

    private boolean isBoundObject(MethodParameter argument, String ownName) {
        PathVariable variable = argument.getParameterAnnotation(PathVariable.class);
        String name = variable == null || variable.name().isEmpty() ? ownName : variable.name();
        return !route.handler().isMounted()
                && (variable != null || !hasBindingAnnotation(argument))
                && route.bindings().gives(name, ResolvableType.forMethodParameter(argument));
    }

    /** Beacon never fills such an argument from the query, even where the route has no value for it. */
    private static boolean isBareValue(MethodParameter argument) {
        return BeanUtils.isSimpleProperty(argument.nestedIfOptional().getNestedParameterType())
                && !argument.hasParameterAnnotation(io.swagger.v3.oas.annotations.Parameter.class);
    }

    private static boolean hasBindingAnnotation(MethodParameter argument) {
        return Stream.of(argument.getParameterAnnotations())
                .anyMatch(annotation ->
                        annotation.annotationType().getPackageName().equals(RequestMapping.class.getPackageName()));
    }

    /** An argument with one more annotation. */
    private static final class Annotated extends MethodParameter {

        private final MethodParameter argument;
        private final Annotation added;

        Annotated(MethodParameter argument, Annotation added) {
            super(argument);
            this.argument = argument;
            this.added = added;
        }

        @Override
        public Annotation[] getParameterAnnotations() {
            return ObjectUtils.addObjectToArray(argument.getParameterAnnotations(), added);
        }

        @Override
        public Class<?> getContainingClass() {
            return argument.getContainingClass();
        }
    }

    /** Tells a handler method its class, so that documenting a lazy or scoped bean does not create it. */
    private static final class TypeOnly extends StaticListableBeanFactory {

        private final Class<?> type;

        TypeOnly(Class<?> type) {
            this.type = type;
        }

        @Override
        public Class<?> getType(String name) {
            return type;
        }
    }
}
