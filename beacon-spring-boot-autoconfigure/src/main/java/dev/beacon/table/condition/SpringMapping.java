package dev.beacon.table.condition;

import static java.util.Objects.requireNonNull;

import dev.beacon.support.Mistake;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.http.server.RequestPath;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UrlPathHelper;

/**
 * The application's {@link RequestMappingHandlerMapping}, with access to the protected methods that Beacon calls for a
 * route with conditions. Beacon calls them rather than copying them, so that the answers are exactly Spring's.
 */
public final class SpringMapping {

    public static final String BEAN_NAME = "requestMappingHandlerMapping";

    private static final Method READ = step("getMappingForMethod", Method.class, Class.class);

    private static final Method MATCH =
            step("handleMatch", RequestMappingInfo.class, String.class, HttpServletRequest.class);
    private static final Method NO_MATCH = step("handleNoMatch", Set.class, String.class, HttpServletRequest.class);
    private static final Method CHAIN = step("getHandlerExecutionChain", Object.class, HttpServletRequest.class);

    private final RequestMappingHandlerMapping mapping;
    private final @Nullable ApiVersions versions;

    public SpringMapping(RequestMappingHandlerMapping mapping) {
        this.mapping = mapping;

        this.versions = ApiVersions.of(mapping);
    }

    private static Method step(String name, Class<?>... parameters) {
        Method method =
                requireNonNull(ReflectionUtils.findMethod(RequestMappingHandlerMapping.class, name, parameters));
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    public RequestMappingHandlerMapping bean() {
        return mapping;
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

    /** Notes whether a request may come without a body, as Spring does when it registers a method. */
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
        RequestMappingHandlerMapping plain = new RequestMappingHandlerMapping() {
            /** A {@code @CrossOrigin} may name properties that only the application has. */
            @Override
            protected @Nullable CorsConfiguration initCorsConfiguration(
                    Object handler, Method method, RequestMappingInfo mapping) {
                return null;
            }
        };
        plain.setEmbeddedValueResolver(new StandardEnvironment()::resolveRequiredPlaceholders);
        ApiVersions.addTo(plain);
        return plain;
    }

    /** A stand-in for the request with what Spring's conditions read: its path, also for Ant patterns, and its version. */
    public HttpServletRequest probe(HttpServletRequest request, RequestPath path) {
        Probe probe = new Probe(request, path);
        if (!mapping.usesPathPatterns()) {
            UrlPathHelper.defaultInstance.resolveAndCacheLookupPath(probe);
        }
        resolveVersion(probe);
        return probe;
    }

    /** Leaves the API version on the request, and returns what Spring would throw for a missing or unsupported one. */
    @Nullable
    public Exception resolveVersion(HttpServletRequest request) {
        return versions == null ? null : versions.resolve(request);
    }

    /** The path that Spring compares with the patterns that have no variable. */
    private String lookupPath(HttpServletRequest request) {
        return mapping.usesPathPatterns()
                ? UrlPathHelper.defaultInstance.removeSemicolonContent(
                        ServletRequestPathUtils.getParsedRequestPath(request)
                                .pathWithinApplication()
                                .value())
                : UrlPathHelper.getResolvedLookupPath(request);
    }

    /** Leaves the best pattern, its variables and the producible media types on the request. */
    void handleMatch(RequestMappingInfo matched, HttpServletRequest request) throws Exception {
        call(MATCH, matched, lookupPath(request), request);
    }

    /** Throws Spring's 405, 415, 406 or 400, or gives its answer to OPTIONS; null for a 404. */
    @Nullable
    HandlerMethod handleNoMatch(Set<RequestMappingInfo> mappings, HttpServletRequest request) throws Exception {
        return (HandlerMethod) call(NO_MATCH, mappings, lookupPath(request), request);
    }

    public HandlerExecutionChain chainOf(Object handler, HttpServletRequest request) {
        return (HandlerExecutionChain) requireNonNull(ReflectionUtils.invokeMethod(CHAIN, mapping, handler, request));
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
            for (Method step : List.of(READ, MATCH, NO_MATCH, CHAIN)) {
                hints.reflection().registerMethod(step, ExecutableMode.INVOKE);
            }
            // The request and response that go and explain make up.
            hints.proxies().registerJdkProxy(HttpServletResponse.class);
            hints.proxies().registerJdkProxy(HttpServletRequest.class);
        }
    }
}
