package dev.beacon.inspect.access;

import dev.beacon.inspect.access.Mapped.CalledMethod;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.condition.ApiVersions;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** Writes what {@code Endpoint.getConditions()} gives. */
final class ConditionTexts {

    /** Stands for a value that code has supplied, and that may therefore be a secret. */
    static final String HIDDEN = "***";

    private ConditionTexts() {}

    static List<String> of(CompiledRoute route) {
        if (route.conditions().isEmpty()) {
            return List.of();
        }
        return of(route.getProduces(), route.getConsumes(), route.getHeaders(), route.getQuery(), route.getVersion())
                .toList();
    }

    /**
     * An annotated method's conditions. Values written in the annotation are shown: Spring resolves no placeholder
     * there, so they hold no secret.
     */
    static List<String> of(RequestMappingInfo info, CalledMethod handler) {
        Stream<String> standard = of(
                texts(info.getProducesCondition().getExpressions()),
                texts(info.getConsumesCondition().getExpressions()),
                shown(info.getHeadersCondition().getExpressions(), handler),
                shown(info.getParamsCondition().getExpressions(), handler),
                ApiVersions.declaredBy(info));
        return Stream.concat(
                        standard,
                        Stream.ofNullable(info.getCustomCondition()).map(own -> "custom=" + Texts.nameOf(own)))
                .sorted()
                .toList();
    }

    private static Stream<String> of(
            List<String> produces,
            List<String> consumes,
            List<String> headers,
            List<String> params,
            @Nullable String version) {
        return Stream.of(
                        oneOf("produces", produces),
                        oneOf("consumes", consumes),
                        headers.stream().map(header -> "headers=" + header),
                        params.stream().map(param -> "params=" + param),
                        Stream.ofNullable(version).map(text -> "version=" + text))
                .flatMap(texts -> texts)
                .sorted();
    }

    private static Stream<String> oneOf(String name, List<String> mediaTypes) {
        return mediaTypes.isEmpty()
                ? Stream.empty()
                : Stream.of(name + "=" + String.join("|", new TreeSet<>(mediaTypes)));
    }

    private static List<String> texts(Set<?> expressions) {
        return expressions.stream().map(Object::toString).toList();
    }

    private static List<String> shown(Set<?> expressions, CalledMethod handler) {
        return texts(expressions).stream()
                .map(text -> standsInAnnotation(text, handler) ? text : text.replaceFirst("(?s)=.*", "=" + HIDDEN))
                .toList();
    }

    private static boolean standsInAnnotation(String condition, CalledMethod handler) {
        return Stream.<AnnotatedElement>of(handler.method(), handler.type())
                .map(element -> AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class))
                .filter(Objects::nonNull)
                .flatMap(mapping -> Stream.concat(Stream.of(mapping.headers()), Stream.of(mapping.params())))
                .anyMatch(condition::equals);
    }
}
