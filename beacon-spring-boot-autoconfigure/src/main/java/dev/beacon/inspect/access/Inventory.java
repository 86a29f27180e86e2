package dev.beacon.inspect.access;

import dev.beacon.Endpoint.Kind;
import dev.beacon.Route;
import dev.beacon.inspect.access.Mapped.CalledMethod;
import dev.beacon.inspect.access.Mapped.OnMismatch;
import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.serve.BeaconHandlerMapping;
import dev.beacon.serve.MissHandlerMapping;
import dev.beacon.serve.handler.SpringMvc;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.condition.SpringMapping;
import dev.beacon.table.handler.ControllerClasses;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.ResolvedHandler;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.http.HttpStatusCode;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.support.WebContentGenerator;
import org.springframework.web.servlet.view.RedirectView;

/** All that the application's handler mappings serve. */
public final class Inventory {

    private static final MethodSet READING = MethodSet.of("GET");

    private final List<Mapped> endpoints = new ArrayList<>();
    private final List<HandlerMapping> mappings = new ArrayList<>();

    /**
     * The handler mapping of each method that is mounted in place, by the method's class, method and mapping.
     */
    private final Map<List<?>, MappingTraits> mounted = new HashMap<>();

    private final List<CompiledRoute> spas;
    private final Set<Mapped> plainFiles = new HashSet<>();
    private final Supplier<PathIndex<Mapped>> byPath = SingletonSupplier.of(this::index);
    private final IdentityHashMap<PathForm, List<Mapped>> covering = new IdentityHashMap<>();
    private final @Nullable ConfigurableListableBeanFactory beans;

    /** Without {@code beans}, it holds the routes alone. */
    Inventory(List<CompiledRoute> routes, @Nullable ConfigurableListableBeanFactory beans) {
        this(routes, beans, true);
    }

    private Inventory(
            List<CompiledRoute> routes, @Nullable ConfigurableListableBeanFactory beans, boolean withAnnotated) {
        this.beans = beans;
        this.spas = routes.stream().filter(CompiledRoute::isSpa).toList();
        MappingTraits annotated = new MappingTraits(0, true, Set.of());
        if (beans != null) {
            mappings.addAll(SpringMvc.strategies(beans, HandlerMapping.class));
            Object mapping = beans.getBean(SpringMapping.BEAN_NAME);
            annotated = MappingTraits.of(SpringMvc.behindProxy(mapping), mappings.indexOf(mapping));
        }
        MappingTraits ofRoutes = annotated;
        routes.stream()
                .map(CompiledRoute::handler)
                .filter(ResolvedHandler::isInPlace)
                .forEach(handler -> mounted.put(keyOf((MountedHandler) handler), ofRoutes));
        for (int order = 0; order < mappings.size(); order++) {
            Object mapping = SpringMvc.behindProxy(mappings.get(order));
            if (withAnnotated
                    || !(mapping instanceof RequestMappingInfoHandlerMapping || mapping instanceof Iterable)) {
                add(mapping, order);
            }
        }
        endpoints.addAll(
                0, routes.stream().map(route -> endpointOf(route, ofRoutes)).toList());
    }

    /** The endpoints that are neither routes nor annotated methods, of which there may be thousands. */
    static List<Mapped> unannotated(ConfigurableListableBeanFactory beans) {
        return new Inventory(List.of(), beans, false).endpoints;
    }

    /**
     * The paths that the application may serve without Beacon. Handlers that serve only existing files are left out.
     */
    public static List<PathForm> pathsOfSpring(ConfigurableListableBeanFactory beans) {
        Inventory inventory = new Inventory(List.of(), beans);
        return inventory.endpoints.stream()
                .filter(endpoint -> !inventory.plainFiles.contains(endpoint))
                .flatMap(endpoint -> endpoint.forms().stream())
                .toList();
    }

    /** The spas whose pages, and so whose scripts, are among these static files. */
    public Stream<CompiledRoute> spasIn(Mapped files) {
        return spas.stream()
                .filter(spa -> files.kind() == Kind.STATIC)
                .filter(spa -> Mapped.isWithin(
                        SpringPath.parse(Objects.requireNonNull(spa.page())).form(),
                        files.forms().get(0)));
    }

    public List<Mapped> endpoints() {
        return endpoints;
    }

    public @Nullable Mapped find(@Nullable Route route) {
        return endpoints.stream()
                .filter(endpoint -> route != null && route.equals(endpoint.route()))
                .findFirst()
                .orElse(null);
    }

    /** The endpoint that stands for a handler which a mapping has chosen for a request. */
    public @Nullable Mapped find(HandlerMapping mapping, Object handler, @Nullable String pattern, String method) {
        int order = mappings.indexOf(mapping);
        boolean isFile = Texts.nameOf(handler).startsWith("Resource");
        // For a functional route with no path of its own, Spring gives no pattern, or only that of the enclosing
        // nest(...).
        String below = StringUtils.trimTrailingCharacter(pattern == null ? "" : pattern, '/') + "/**";
        return endpoints.stream()
                .filter(endpoint ->
                        endpoint.route() == null && endpoint.mapping().order() == order)
                .filter(endpoint -> !(handler instanceof HandlerMethod own)
                        || endpoint.method() == null
                        || endpoint.method().mayBe(own))
                .max(Comparator.comparing((Mapped endpoint) -> endpoint.path().equals(pattern))
                        .thenComparing(endpoint -> isFile == (endpoint.kind() == Kind.STATIC))
                        .thenComparing(endpoint -> endpoint.path().equals(below))
                        .thenComparing(endpoint -> endpoint.methods().accepts(method))
                        .thenComparing(endpoint -> endpoint.handler().equals(Texts.nameOf(handler))))
                .orElse(null);
    }

    /** Whether other endpoints than this one are sure to get all requests of a method for a path. */
    boolean servesElsewhere(PathForm path, String method, Mapped endpoint) {
        return covering.computeIfAbsent(path, this::thatCover).stream()
                .anyMatch(other -> other.comesBefore(endpoint, path)
                        && other.reachingMethods().contains(method));
    }

    private PathIndex<Mapped> index() {
        PathIndex<Mapped> index = new PathIndex<>();
        endpoints.forEach(endpoint -> index.add(endpoint.forms(), endpoint));
        return index;
    }

    /**
     * The endpoints whose patterns fit every URL of this path.
     */
    List<Mapped> thatCover(PathForm path) {
        return byPath.get().overlapping(path).stream()
                .filter(endpoint -> endpoint.forms().stream().anyMatch(form -> Coverage.of(form, path) == Coverage.ALL))
                .toList();
    }

    /** Routes compete with annotated controllers by their paths, as if both were in the {@code annotated} mapping. */
    private Mapped endpointOf(CompiledRoute route, MappingTraits annotated) {
        ResolvedHandler handler = route.handler();
        CalledMethod called = calledBy(handler);
        String path = route.getPath();
        List<PathForm> forms = route.pattern().forms();
        MappingTraits traits = new MappingTraits(annotated.order(), annotated.lendsParser(), Set.of());
        OnMismatch onMismatch =
                route.conditions().isEmpty() && !route.isSpa() ? OnMismatch.NO_CONDITIONS : OnMismatch.FALLS_THROUGH;
        if (handler instanceof MountedHandler mount && mount.isInPlace()) {
            traits = mounted.getOrDefault(keyOf(mount), annotated);
            onMismatch = onMismatchOf(mount.mapping());
            path = Collections.max(mount.patterns());
            forms = Mapped.formsOf(path);
        }
        return new Mapped(
                Kind.ROUTE,
                route.methods(),
                path,
                forms,
                ConditionTexts.of(route),
                route.getHandler(),
                traits,
                onMismatch,
                route,
                called);
    }

    /**
     * A fallback also answers at other endpoints' paths, as for a wrong method, so no endpoint takes URLs away from it.
     */
    Mapped endpointOf(Fallback fallback) {
        CompiledRoute route = fallback.route();
        return new Mapped(
                Kind.FALLBACK,
                MethodSet.ANY,
                route.getPath(),
                route.pattern().forms(),
                fallback.error() == null ? List.of() : List.of("error=" + fallback.error()),
                route.getHandler(),
                MappingTraits.NONE,
                OnMismatch.FALLS_THROUGH,
                route,
                calledBy(route.handler()));
    }

    private static @Nullable CalledMethod calledBy(ResolvedHandler handler) {
        Class<?> type = handler.type();
        Method method = handler.method();
        return type == null || method == null
                ? null
                : new CalledMethod(ClassUtils.getUserClass(type), method, handler.existingBean());
    }

    private static List<?> keyOf(MountedHandler mount) {
        return List.of(mount.key(), mount.mapping());
    }

    private void add(Object mapping, int order) {
        MappingTraits traits = MappingTraits.of(mapping, order);
        if (mapping instanceof RequestMappingInfoHandlerMapping annotated) {
            String type = mapping.getClass().getName();
            boolean isActuator = type.startsWith("org.springframework.boot.") && type.contains(".actuate.");
            annotated.getHandlerMethods().forEach((info, handler) -> add(info, handler, isActuator, traits));
        } else if (mapping instanceof RouterFunctionMapping functional) {
            endpoints.addAll(FunctionalRoutes.of(functional, traits));
        } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
            urls.getHandlerMap().forEach((pattern, handler) -> add(pattern, handler, traits));
            add("/", urls.getRootHandler(), traits);
            add("/**", urls.getDefaultHandler(), traits);
        } else if (mapping instanceof Iterable<?> delegates) {
            // A mapping that delegates to others, as Spring Data REST's does.
            delegates.forEach(delegate -> add(delegate, order));
        } else if (!(mapping instanceof BeaconHandlerMapping || mapping instanceof MissHandlerMapping)) {
            endpoints.add(Mapped.of(
                    Kind.OTHER,
                    MethodSet.ANY,
                    "/**",
                    List.of(),
                    Texts.nameOf(mapping),
                    traits,
                    OnMismatch.FALLS_THROUGH,
                    null));
        }
    }

    private void add(RequestMappingInfo info, HandlerMethod handler, boolean isActuator, MappingTraits traits) {
        Object target = handler.getBean() instanceof String name
                ? Objects.requireNonNull(beans).getSingleton(name)
                : handler.getBean();
        CalledMethod called = new CalledMethod(classOf(handler, target), handler.getMethod(), target);
        if (!mounted.isEmpty()
                && mounted.replace(
                                List.of(
                                        Objects.requireNonNull(beans)
                                                .getBean(ControllerClasses.class)
                                                .keyOf(handler),
                                        info),
                                traits)
                        != null) {
            return;
        }
        MethodSet methods = MountedHandler.methodsOf(info);
        Kind kind = isActuator ? Kind.ACTUATOR : Kind.ANNOTATED;
        String text = isActuator ? handler.toString() : called.toString();
        List<String> conditions = ConditionTexts.of(info, called);
        // Spring Data REST maps /{repository}, but passes on the requests that name none.
        OnMismatch onMismatch = called.type().getName().startsWith("org.springframework.data.rest.")
                ? OnMismatch.FALLS_THROUGH
                : onMismatchOf(info);
        info.getPatternValues().stream()
                .map(pattern -> pattern.isEmpty() ? "/" : pattern)
                .distinct()
                .forEach(pattern ->
                        endpoints.add(Mapped.of(kind, methods, pattern, conditions, text, traits, onMismatch, called)));
    }

    /** A mapping knows only the declared type of a bean that was created after it. */
    private static Class<?> classOf(HandlerMethod handler, @Nullable Object target) {
        Class<?> declared = handler.getBeanType();
        Class<?> actual =
                target == null ? declared : ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(target));
        return declared.isAssignableFrom(actual) && !Proxy.isProxyClass(actual) ? actual : declared;
    }

    private static OnMismatch onMismatchOf(RequestMappingInfo info) {
        // Spring 6 has no accessor for a version, but every Spring prints one.
        if (!info.getHeadersCondition().isEmpty()
                || info.getCustomCondition() != null
                || info.toString().contains(", version ")) {
            return OnMismatch.FALLS_THROUGH;
        }
        boolean asksNothing = info.getParamsCondition().isEmpty()
                && info.getConsumesCondition().isEmpty()
                && info.getProducesCondition().isEmpty();
        return asksNothing ? OnMismatch.NO_CONDITIONS : OnMismatch.ANSWERS_4XX;
    }

    private void add(String pattern, @Nullable Object handler, MappingTraits traits) {
        if (handler == null) {
            return;
        }
        String[] supported = handler instanceof WebContentGenerator generator ? generator.getSupportedMethods() : null;
        MethodSet methods = supported == null ? MethodSet.ANY : MethodSet.of(supported);
        methods = methods.equals(MethodSet.of("GET", "HEAD")) ? READING : methods;
        Kind kind = Kind.OTHER;
        String text = handler instanceof String beanName ? beanName : Texts.nameOf(handler);
        if (handler instanceof ResourceHttpRequestHandler || handler instanceof DefaultServletHttpRequestHandler) {
            kind = Kind.STATIC;
            text = "static files";
        } else if (handler instanceof ParameterizableViewController view) {
            kind = Kind.VIEW;
            text = describe(view);
        }
        // The welcome page is served only to those who accept HTML.
        OnMismatch onMismatch = pattern.equals("/") ? OnMismatch.FALLS_THROUGH : OnMismatch.NO_CONDITIONS;
        CalledMethod called = kind == Kind.OTHER ? handleRequestOf(handler) : null;
        Mapped endpoint = Mapped.of(kind, methods, pattern, List.of(), text, traits, onMismatch, called);
        endpoints.add(endpoint);
        // A resolver of the application's own may have a page for every path, as in a single-page application.
        if (handler instanceof ResourceHttpRequestHandler files
                && files.getResourceResolvers().stream()
                        .allMatch(resolver -> resolver.getClass().getName().startsWith("org.springframework."))) {
            plainFiles.add(endpoint);
        }
    }

    /** The method of a {@code Controller} or an {@code HttpRequestHandler}. A mapping holds a prototype by its name. */
    private @Nullable CalledMethod handleRequestOf(Object handler) {
        Class<?> type = handler instanceof String name
                ? Objects.requireNonNull(beans).getType(name)
                : AopProxyUtils.ultimateTargetClass(handler);
        Method method = type == null
                ? null
                : ClassUtils.getMethodIfAvailable(
                        type, "handleRequest", HttpServletRequest.class, HttpServletResponse.class);
        return type == null || method == null
                ? null
                : new CalledMethod(ClassUtils.getUserClass(type), method, handler instanceof String ? null : handler);
    }

    private static String describe(ParameterizableViewController controller) {
        if (controller.getView() instanceof RedirectView redirect) {
            return "redirect " + redirect.getUrl();
        }
        HttpStatusCode status = controller.getStatusCode();
        if (controller.isStatusOnly() && status != null) {
            return "status " + status.value();
        }
        return controller.getViewName() == null ? "view" : "view " + controller.getViewName();
    }
}
