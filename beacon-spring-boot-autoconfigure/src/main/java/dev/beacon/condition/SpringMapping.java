package dev.beacon.condition;

import static java.util.Objects.requireNonNull;

import dev.beacon.serve.index.IndexedRequestMappingHandlerMapping;
import dev.beacon.support.Mistake;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.RequestPath;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * The application's {@link RequestMappingHandlerMapping}, with the protected steps that Beacon has it take for a mounted
 * method. Calling them, rather than copying them, keeps each answer Spring's and lets a subclass's overrides count.
 */
public final class SpringMapping {

    public static final String BEAN_NAME = "requestMappingHandlerMapping";

    private static final Method READ = step("getMappingForMethod", Method.class, Class.class);
    private static final Method LOOK_UP = step("getHandlerInternal", HttpServletRequest.class);
    private static final Method MATCH =
            step("handleMatch", RequestMappingInfo.class, String.class, HttpServletRequest.class);
    private static final Method NO_MATCH = step("handleNoMatch", Set.class, String.class, HttpServletRequest.class);
    private static final Method CHAIN = step("getHandlerExecutionChain", Object.class, HttpServletRequest.class);
    private static final Method HAS_CORS = step("hasCorsConfigurationSource", Object.class);
    private static final Method CORS = step("getCorsConfiguration", Object.class, HttpServletRequest.class);

    /** The methods that a subclass overrides to choose or serve in a way of its own. */
    private static final Set<String> SERVING_STEPS = Set.of(
            "getHandlerInternal",
            "initLookupPath",
            "lookupHandlerMethod",
            "getDirectPaths",
            "getMatchingMapping",
            "getMappingComparator",
            "handleMatch",
            "getHandlerExecutionChain",
            "initCorsConfiguration",
            "hasCorsConfigurationSource",
            "getCorsConfiguration");

    private final RequestMappingHandlerMapping mapping;
    private final boolean customized;
    private final @Nullable ApiVersions versions;

    public SpringMapping(RequestMappingHandlerMapping mapping) {
        this.mapping = mapping;
        this.customized = overridesServing(mapping.getClass()) || !matchesAsByDefault(mapping.getPatternParser());
        this.versions = ApiVersions.of(mapping);
    }

    private static Method step(String name, Class<?>... parameters) {
        Method method =
                requireNonNull(ReflectionUtils.findMethod(RequestMappingHandlerMapping.class, name, parameters));
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    private static boolean overridesServing(Class<?> type) {
        return type != RequestMappingHandlerMapping.class
                && type != IndexedRequestMappingHandlerMapping.class
                && (Stream.of(type.getDeclaredMethods()).map(Method::getName).anyMatch(SERVING_STEPS::contains)
                        || overridesServing(type.getSuperclass()));
    }

    /** False for Ant patterns, and for a parser that ignores letter case or a trailing slash. */
    private static boolean matchesAsByDefault(@Nullable PathPatternParser parser) {
        if (parser == null) {
            return false;
        }
        PathPattern sample = parser.parse("/a");
        return Stream.of("/A", "/a/").map(PathContainer::parsePath).noneMatch(sample::matches);
    }

    public RequestMappingHandlerMapping bean() {
        return mapping;
    }

    /** Whether only the mapping itself can tell which of its methods gets a request. */
    public boolean isCustomized() {
        return customized;
    }

    /** Whether {@code Accept} alone says which media types a caller takes, as it does by default. */
    public boolean negotiatesByHeader() {
        return mapping.getContentNegotiationManager().getStrategies().stream()
                .allMatch(strategy -> strategy.getClass() == HeaderContentNegotiationStrategy.class);
    }

    public boolean hasVersions() {
        return versions != null;
    }

    /** The mapping of a method that Spring has not registered, or null if it has no mapping annotation. */
    @Nullable
    public RequestMappingInfo read(Class<?> type, Method method) {
        RequestMappingInfo info = (RequestMappingInfo) ReflectionUtils.invokeMethod(READ, mapping, method, type);
        if (info != null) {
            noteOptionalBody(info, method);
        }
        return info;
    }

    /** Registering a method notes whether a request may come without a body. */
    static void noteOptionalBody(RequestMappingInfo info, Method method) {
        for (MethodParameter parameter : new AnnotatedMethod(method).getMethodParameters()) {
            RequestBody body = parameter.getParameterAnnotation(RequestBody.class);
            // Mappings without the condition share one empty instance.
            if (body != null && !info.getConsumesCondition().isEmpty()) {
                info.getConsumesCondition().setBodyRequired(body.required());
            }
        }
    }

    ApiVersions versions() {
        if (versions == null) {
            throw new Mistake(
                    "This route has a version, but the application has no API versioning.",
                    "Set a property such as spring.mvc.apiversion.use.header, which needs Spring Boot 4, or choose by withHeaders.");
        }
        return versions;
    }

    /** A mapping for where there is no application. It reads a version from the header {@code API-Version}. */
    public static RequestMappingHandlerMapping plain() {
        RequestMappingHandlerMapping plain = new RequestMappingHandlerMapping();
        plain.setEmbeddedValueResolver(new StandardEnvironment()::resolveRequiredPlaceholders);
        ApiVersions.addTo(plain);
        return plain;
    }

    /** The request as Spring's conditions need it: with its path, which a filter's request does not hold yet. */
    public HttpServletRequest prepare(HttpServletRequest request, RequestPath path) {
        boolean isReady = !customized && path.equals(request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE));
        HttpServletRequest prepared = isReady ? request : new Probe(request, path);
        refresh(prepared);
        return prepared;
    }

    /** Notes what Spring's mapping notes anew on each dispatch: the path for Ant patterns, and the API version. */
    public void refresh(HttpServletRequest request) {
        if (!mapping.usesPathPatterns()) {
            UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(request);
        }
        resolveVersion(request);
    }

    /** Leaves the API version on the request, and returns what Spring would throw for a missing or unsupported one. */
    @Nullable
    public Exception resolveVersion(HttpServletRequest request) {
        return versions == null ? null : versions.resolve(request);
    }

    /** The path that Spring compares with the patterns that have no variable. */
    public String lookupPath(HttpServletRequest request) {
        return mapping.usesPathPatterns()
                ? UrlPathHelper.defaultInstance.removeSemicolonContent(
                        ServletRequestPathUtils.getParsedRequestPath(request)
                                .pathWithinApplication()
                                .value())
                : UrlPathHelper.getResolvedLookupPath(request);
    }

    @Nullable
    public HandlerMethod lookUp(HttpServletRequest request) throws Exception {
        return (HandlerMethod) call(LOOK_UP, request);
    }

    /** Leaves the best pattern, its variables and the producible media types on the request. */
    public void handleMatch(RequestMappingInfo matched, HttpServletRequest request) throws Exception {
        call(MATCH, matched, lookupPath(request), request);
    }

    /** Throws Spring's 405, 415, 406 or 400, or gives its answer to OPTIONS; null for a 404. */
    @Nullable
    public HandlerMethod handleNoMatch(Set<RequestMappingInfo> mappings, HttpServletRequest request) throws Exception {
        return (HandlerMethod) call(NO_MATCH, mappings, lookupPath(request), request);
    }

    /** Whether the mapping adds more to a handler than the application's interceptors and {@code @CrossOrigin}. */
    public boolean addsToHandlers() {
        return customized || versions != null;
    }

    public HandlerExecutionChain chainOf(Object handler, HttpServletRequest request) {
        return (HandlerExecutionChain) requireNonNull(ReflectionUtils.invokeMethod(CHAIN, mapping, handler, request));
    }

    public boolean hasCors(HandlerMethod handler) {
        return Boolean.TRUE.equals(ReflectionUtils.invokeMethod(HAS_CORS, mapping, handler));
    }

    public @Nullable CorsConfiguration corsOf(HandlerMethod handler, HttpServletRequest request) {
        return (CorsConfiguration) ReflectionUtils.invokeMethod(CORS, mapping, handler, request);
    }

    private @Nullable Object call(Method step, Object... arguments) throws Exception {
        try {
            return step.invoke(mapping, arguments);
        } catch (InvocationTargetException ex) {
            ReflectionUtils.rethrowException(ex.getTargetException());
            throw ex;
        }
    }

    /** Keeps those steps callable in a native image. */
    public static final class Hints implements RuntimeHintsRegistrar {

        @Override
        public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
            for (Method step : List.of(READ, LOOK_UP, MATCH, NO_MATCH, CHAIN, HAS_CORS, CORS)) {
                hints.reflection().registerMethod(step, ExecutableMode.INVOKE);
            }
            // The request that go and explain show to the conditions.
            hints.proxies().registerJdkProxy(HttpServletRequest.class);
        }
    }
}
