package dev.beacon.inspect.openapi;

import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.path.SpringPath;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import dev.beacon.table.handler.Target;
import io.swagger.v3.oas.annotations.Hidden;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.api.AbstractOpenApiResource;
import org.springdoc.core.customizers.OpenApiBuilderCustomizer;
import org.springdoc.core.providers.SpringWebProvider;
import org.springdoc.core.service.OpenAPIService;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * Adds the routes to the handler methods that springdoc documents, just before it builds a document. They then pass
 * through all that annotated controllers do: filters, groups, schemas, annotations and customizers.
 */
public final class SpringdocFeed implements OpenApiBuilderCustomizer, ApplicationListener<ContextRefreshedEvent> {

    private static final Duration LONGEST_START = Duration.ofMinutes(5);

    private static final List<RequestMethod> USUAL_METHODS = List.of(
            RequestMethod.GET, RequestMethod.POST, RequestMethod.PUT, RequestMethod.PATCH, RequestMethod.DELETE);

    private final LiveTable tables;
    private final AnnotatedControllers controllers;
    private final ObjectProvider<SpringWebProvider> provider;
    private final CountDownLatch started;
    private final Set<Class<?>> announced = new HashSet<>();
    private @Nullable RouteTable fed;

    public SpringdocFeed(
            LiveTable tables,
            AnnotatedControllers controllers,
            ObjectProvider<SpringWebProvider> provider,
            Environment environment) {
        this.tables = tables;
        this.controllers = controllers;
        this.provider = provider;
        // With preloading, springdoc builds on a thread of its own while the routes are still being declared.
        boolean preloading = environment.getProperty("springdoc.pre-loading-enabled", Boolean.class, false);
        this.started = new CountDownLatch(preloading ? 1 : 0);
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        started.countDown();
    }

    @Override
    public void customise(OpenAPIService service) {
        if (awaitStart() && tables.isReady()) {
            service.addMappings(Map.of(RouteOperation.BEAN_NAME, RouteOperation.BEAN_NAME));
            feed(tables.current());
        }
    }

    private boolean awaitStart() {
        try {
            return started.await(LONGEST_START.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException ex) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private synchronized void feed(RouteTable table) {
        SpringWebProvider web = provider.getIfAvailable();
        if (web == null || table.equals(fed)) {
            return;
        }
        // A copy, since a request for a document reads springdoc's map without a lock.
        @SuppressWarnings("unchecked") // springdoc's signature is raw.
        Map<RequestMappingInfo, HandlerMethod> methods = new LinkedHashMap<>(web.getHandlerMethods());
        methods.values().removeIf(RouteOperation.class::isInstance);
        // A method that is mounted in place is documented from Spring's own registry, as it was before.
        controllers.update(methods);
        List<CompiledRoute> routes = table.routes().stream()
                .filter(route -> !route.handler().isInPlace() && !route.isSpa())
                .toList();
        for (RouteOperation operation : operations(routes, methods.keySet())) {
            announce(operation);
            methods.putIfAbsent(operation.mapping(), operation);
        }
        new DirectFieldAccessor(web).setPropertyValue("handlerMethods", methods);
        fed = table;
    }

    /** springdoc looks for {@code @ResponseBody}, which Beacon takes as given on all but a {@code @Controller}. */
    private void announce(RouteOperation operation) {
        Class<?> type = operation.getBeanType();
        if (operation.callsMethod()
                && !AnnotatedElementUtils.hasAnnotation(type, Controller.class)
                && announced.add(type)) {
            AbstractOpenApiResource.addRestControllers(type);
        }
    }

    /**
     * OpenAPI has room for one operation per path and method. A route for every host gets it, else the first one.
     * springdoc merges those that differ in conditions.
     *
     * @param annotated the mappings that are in the document already
     */
    private static Collection<RouteOperation> operations(
            List<CompiledRoute> routes, Collection<RequestMappingInfo> annotated) {
        Map<String, PathForm> firstByShape = new HashMap<>();
        annotated.stream()
                .flatMap(mapping -> mapping.getPatternValues().stream())
                .sorted()
                .map(SpringPath::parse)
                .filter(path -> path.unnamed().isEmpty() && !path.form().endsInWildcard())
                .forEach(path -> firstByShape.putIfAbsent(shape(path.form()), path.form()));
        Map<RequestMappingInfo, RouteOperation> operations = new LinkedHashMap<>();
        routes.stream()
                .sorted(Comparator.comparing(route -> route.getDomain() != null))
                .filter(route -> !isHidden(StandIns.typeOf(route)))
                .flatMap(route -> operationsOf(route, firstByShape).stream())
                .forEach(operation -> operations.putIfAbsent(operation.mapping(), operation));
        return operations.values();
    }

    /** To OpenAPI a wildcard is one more parameter. */
    private static String shape(PathForm form) {
        return form.shape().replace("**", "{}");
    }

    /** One operation for each form and method. */
    private static List<RouteOperation> operationsOf(CompiledRoute route, Map<String, PathForm> firstByShape) {
        List<RouteOperation> operations = new ArrayList<>();
        List<PathForm> forms = route.pattern().forms();
        List<RequestMethod> methods = methods(route);
        for (int v = 0; v < forms.size(); v++) {
            PathForm form = forms.get(v);
            if (form.segments().stream().anyMatch(segment -> segment.type() == Segment.Type.REGEX)) {
                continue; // No path template says what a regex does.
            }
            PathForm documented = firstByShape.computeIfAbsent(shape(form), shape -> form);
            for (int m = 0; m < methods.size(); m++) {
                String suffix = (m == 0 ? "" : "_" + methods.get(m).name().toLowerCase(Locale.ROOT))
                        + (v == 0 ? "" : "_" + (v + 1));
                operations.add(new RouteOperation(route, form, documented, methods.get(m), suffix));
            }
        }
        return operations;
    }

    private static List<RequestMethod> methods(CompiledRoute route) {
        if (route.methods().isAny()) {
            return route.target() instanceof Target.Redirection ? List.of(RequestMethod.GET) : USUAL_METHODS;
        }
        return Stream.of(RequestMethod.values())
                .filter(method -> route.getMethods().contains(method.name()))
                .toList();
    }

    private static boolean isHidden(Class<?> type) {
        return AnnotatedElementUtils.hasAnnotation(type, Hidden.class)
                || AbstractOpenApiResource.isHiddenRestControllers(type);
    }
}
