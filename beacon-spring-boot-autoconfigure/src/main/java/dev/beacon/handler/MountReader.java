package dev.beacon.handler;

import static dev.beacon.support.Texts.quote;
import static java.util.Objects.requireNonNull;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Reads a controller's mappings. The application's own mapping does the reading, so composed annotations, placeholders,
 * path prefixes and custom conditions mean what they meant before.
 */
final class MountReader {

    /** Protected, and there is no other way to ask about a method that the mapping has given up or never had. */
    static final Method MAPPING_FOR_METHOD = requireNonNull(ReflectionUtils.findMethod(
            RequestMappingHandlerMapping.class, "getMappingForMethod", Method.class, Class.class));

    private static final Comparator<Map.Entry<Method, RequestMappingInfo>> NAMED_VERBS_FIRST =
            Comparator.<Map.Entry<Method, RequestMappingInfo>, Boolean>comparing(
                            mapped -> mapped.getValue().getMethodsCondition().isEmpty())
                    .thenComparing(mapped -> mapped.getKey().getName())
                    .thenComparing(mapped -> mapped.getKey().toString());

    private final Supplier<RequestMappingHandlerMapping> mapping;
    private final MethodHandlers endpoints;
    private final Map<HandlerType, List<MountedMethod>> mounted = new ConcurrentHashMap<>();

    MountReader(Supplier<RequestMappingHandlerMapping> mapping, MethodHandlers endpoints) {
        this.mapping = SingletonSupplier.of(mapping);
        this.endpoints = endpoints;
    }

    /** A mapping to read with where there is no application. */
    static RequestMappingHandlerMapping plainMapping() {
        RequestMappingHandlerMapping plain = new RequestMappingHandlerMapping();
        plain.setEmbeddedValueResolver(new StandardEnvironment()::resolveRequiredPlaceholders);
        return plain;
    }

    List<MountedMethod> read(HandlerType handlers) {
        return mounted.computeIfAbsent(handlers, this::readAll);
    }

    private List<MountedMethod> readAll(HandlerType handlers) {
        Class<?> type = handlers.type();
        Map<Method, RequestMappingInfo> mappings = MethodIntrospector.selectMethods(
                type, (MethodIntrospector.MetadataLookup<RequestMappingInfo>) method -> mappingOf(type, method));
        if (mappings.isEmpty()) {
            throw new Mistake(
                    type.getSimpleName() + " has no @RequestMapping methods to mount.",
                    "For a class without mappings, use controller, resource or single routes.");
        }
        List<MountedMethod> found = new ArrayList<>();
        mappings.entrySet().stream().sorted(NAMED_VERBS_FIRST).forEach(mapped -> {
            RequestMappingInfo info = mapped.getValue();
            MethodHandler target = endpoints.mounted(handlers, mapped.getKey());
            allowMissingBody(info, target.method());
            Set<String> verbs = new TreeSet<>();
            info.getMethodsCondition().getMethods().forEach(verb -> verbs.add(verb.name()));
            for (SpringPath path : info.getPatternValues().stream()
                    .map(SpringPath::of)
                    .distinct()
                    .toList()) {
                var method = new MountedMethod(
                        target.method().getName(),
                        info.getName(),
                        verbs,
                        path.text(),
                        new MountedHandler(target, info, path));
                found.forEach(earlier -> checkDistinct(earlier, method));
                found.add(method);
            }
        });
        return List.copyOf(found);
    }

    private @Nullable RequestMappingInfo mappingOf(Class<?> type, Method method) {
        if (hasVersion(method)
                || (hasVersion(type) && mappingAnnotations(method).findAny().isPresent())) {
            throw new Mistake(
                    MethodHandler.describe(type, method) + " is mapped by API version, which Beacon does not route by.",
                    "Leave this controller to Spring, or put the version in the path.");
        }
        try {
            ReflectionUtils.makeAccessible(MAPPING_FOR_METHOD);
            return (RequestMappingInfo) ReflectionUtils.invokeMethod(MAPPING_FOR_METHOD, mapping.get(), method, type);
        } catch (IllegalArgumentException | IllegalStateException ex) {
            throw new Mistake(
                    "Spring cannot read the mapping of %s: %s."
                            .formatted(MethodHandler.describe(type, method), Texts.printable(ex.getMessage())),
                    "Correct its annotation.");
        }
    }

    private static boolean hasVersion(AnnotatedElement element) {
        return mappingAnnotations(element)
                .anyMatch(annotation ->
                        !annotation.getValue("version", String.class).orElse("").isEmpty());
    }

    private static Stream<MergedAnnotation<?>> mappingAnnotations(AnnotatedElement element) {
        MergedAnnotations all = MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return Stream.<MergedAnnotation<?>>of(all.get(RequestMapping.class), all.get(HttpExchange.class))
                .filter(MergedAnnotation::isPresent);
    }

    /** As in Spring, {@code consumes} lets a request without a body pass where the method needs none. */
    private static void allowMissingBody(RequestMappingInfo info, Method method) {
        for (MethodParameter parameter : new AnnotatedMethod(method).getMethodParameters()) {
            RequestBody body = parameter.getParameterAnnotation(RequestBody.class);
            if (body != null && !info.getConsumesCondition().isEmpty()) {
                info.getConsumesCondition().setBodyRequired(body.required());
            }
        }
    }

    private static void checkDistinct(MountedMethod first, MountedMethod second) {
        MountedHandler a = (MountedHandler) first.handler();
        MountedHandler b = (MountedHandler) second.handler();
        boolean sharedVerb = first.methods().isEmpty()
                || second.methods().isEmpty()
                || !Collections.disjoint(first.methods(), second.methods());
        if (sharedVerb
                && a.path().shape().equals(b.path().shape())
                && !conditions(a).equals(conditions(b))) {
            throw new Mistake(
                    "%s and %s both answer %s, and only consumes, produces, params or headers tell them apart."
                            .formatted(a.description(), b.description(), quote(first.path())),
                    "Beacon routes by path and method alone: join the two methods, or leave this controller to Spring.");
        }
    }

    private static List<Object> conditions(MountedHandler endpoint) {
        RequestMappingInfo info = endpoint.mapping();
        return List.of(
                info.getConsumesCondition(),
                info.getProducesCondition(),
                info.getParamsCondition(),
                info.getHeadersCondition(),
                Optional.ofNullable(info.getCustomCondition()));
    }
}
