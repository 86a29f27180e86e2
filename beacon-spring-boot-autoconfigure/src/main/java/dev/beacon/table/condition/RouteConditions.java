package dev.beacon.table.condition;

import dev.beacon.support.Interpolated;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** What a route asks of a request besides its method and URL. Two are equal if no request can tell them apart. */
public final class RouteConditions {

    public static final RouteConditions NONE =
            new RouteConditions(RequestMappingInfo.paths("/**").build(), null);

    private static final Pattern HEADER = Pattern.compile("!?[\\w#$%&'*+.^`|~-]+|[\\w#$%&'*+.^`|~-]+!?=(\\S.*)?");
    private static final Pattern QUERY = Pattern.compile("!?[^\\s!=]([^=]*[^\\s!=])?|[^\\s!=]([^=]*[^\\s=])?=.*");

    /** As in {@code a=1&b=2} or {@code ?tag}, but not {@code team=R&D}. */
    private static final Pattern QUERY_STRING = Pattern.compile("^\\?|^[^=]*&|&[^=&]+=");

    private static final String VERSION_CLASS = "org.springframework.web.accept.SemanticApiVersionParser$Version";

    private final RequestMappingInfo mapping;
    private final boolean takesVersion;
    private final @Nullable SpringMapping spring;

    /** How each condition with a placeholder was typed, by its resolved text. */
    private final Map<String, String> typed;

    private RouteConditions(RequestMappingInfo mapping, @Nullable SpringMapping spring) {
        this(mapping, spring, false, Map.of());
    }

    private RouteConditions(
            RequestMappingInfo mapping,
            @Nullable SpringMapping spring,
            boolean takesVersion,
            Map<String, String> typed) {
        this.typed = typed;
        this.takesVersion = takesVersion;
        this.mapping = mapping;
        this.spring = spring;
    }

    /**
     * Replaces conditions that have a mistake. It equals no other conditions, so that the route is not also reported as
     * a duplicate.
     */
    public static RouteConditions unreadable(int routeIndex) {
        return new RouteConditions(
                RequestMappingInfo.paths("/**")
                        .headers("Unreadable-" + routeIndex)
                        .build(),
                null);
    }

    /** The conditions of an annotated method. */
    public static RouteConditions of(RequestMappingInfo mapping, SpringMapping spring) {
        boolean asksNothing = mapping.getProducesCondition().isEmpty()
                && mapping.getConsumesCondition().isEmpty()
                && mapping.getHeadersCondition().isEmpty()
                && mapping.getParamsCondition().isEmpty()
                && !spring.hasVersions();
        return asksNothing
                ? NONE
                : new RouteConditions(mapping.mutate().paths("/**").methods().build(), spring);
    }

    /**
     * Reads what a route declares, with the application's content negotiation and API versioning.
     *
     * @throws Mistake where Spring cannot read one
     */
    public static RouteConditions parse(
            List<String> produces,
            List<String> consumes,
            List<Interpolated> headers,
            List<Interpolated> query,
            @Nullable String version,
            @Nullable Method handler,
            SpringMapping spring) {
        headers.forEach(RouteConditions::checkHeader);
        query.forEach(RouteConditions::checkQuery);
        if (takesVersion(handler) && !spring.hasVersions()) {
            throw new Mistake(
                    "The handler takes a Version, but the application has no API versioning.",
                    "Set a property such as spring.mvc.apiversion.use.header, or remove the argument.");
        }
        // The tree has matched the path and the method, so this mapping takes them all.
        RequestMappingInfo.Builder builder = RequestMappingInfo.paths("/**")
                .produces(produces.toArray(String[]::new))
                .consumes(consumes.toArray(String[]::new))
                .headers(headers.stream().map(Interpolated::text).toArray(String[]::new))
                .params(query.stream().map(Interpolated::text).toArray(String[]::new));
        RequestMappingInfo.BuilderConfiguration options = new RequestMappingInfo.BuilderConfiguration();
        options.setContentNegotiationManager(spring.bean().getContentNegotiationManager());
        if (version != null) {
            spring.versions().declare(version, builder, options);
        }
        try {
            RequestMappingInfo mapping = builder.options(options).build();
            if (handler != null) {
                SpringMapping.noteOptionalBody(mapping, handler);
            }
            Map<String, String> typed = Stream.concat(headers.stream(), query.stream())
                    .filter(condition -> !condition.text().equals(condition.typed()))
                    .collect(Collectors.toMap(Interpolated::text, Interpolated::typed, (first, second) -> first));
            return new RouteConditions(mapping, spring, takesVersion(handler), typed);
        } catch (InvalidMediaTypeException ex) {
            throw new Mistake(
                    Texts.quote(ex.getMediaType()) + " is not a media type.",
                    "Write each one by itself, as in application/json, text/* or !text/html.");
        }
    }

    /** Spring takes any text, and a route with {@code X-Event: push} would then silently fit no request. */
    private static void check(Interpolated expression, Pattern syntax, String subject, String example) {
        if (!syntax.matcher(expression.text()).matches()) {
            throw new Mistake(
                    Texts.quote(expression) + " is not a condition on " + subject + ".",
                    "Write %1$s, !%1$s, %1$s=value or %1$s!=value.".formatted(example));
        }
    }

    private static void checkQuery(Interpolated expression) {
        check(expression, QUERY, "a query parameter", "tag");
        if (expression.typed().split("=", 2)[0].contains(": ")) {
            throw new Mistake(
                    Texts.quote(expression) + " is not a condition on a query parameter.", "Write tag=value.");
        }
        if (QUERY_STRING.matcher(expression.typed()).find()) {
            throw new Mistake(
                    Texts.quote(expression) + " is a query string, not a condition on one parameter.",
                    "Give each condition by itself, without '?' or '&', as in [a=1, b=2].");
        }
    }

    private static void checkHeader(Interpolated expression) {
        check(expression, HEADER, "a header", "X-Event");
        if (expression.text().matches("(?i)!?(Accept|Content-Type)")) {
            throw new Mistake(
                    "Spring ignores the condition " + Texts.quote(expression) + ".",
                    "Name the media types with withProduces or withConsumes.");
        }
    }

    public List<String> produces() {
        return texts(mapping.getProducesCondition().getExpressions());
    }

    public List<String> consumes() {
        return texts(mapping.getConsumesCondition().getExpressions());
    }

    public List<String> headers() {
        return asTyped(mapping.getHeadersCondition().getExpressions());
    }

    public List<String> query() {
        return asTyped(mapping.getParamsCondition().getExpressions());
    }

    public @Nullable String version() {
        return ApiVersions.declaredBy(mapping);
    }

    /** The request headers on which it depends whether a request fits. */
    public List<String> headersRead(HttpServletRequest request) {
        List<String> names = new ArrayList<>(0);
        if (!mapping.getProducesCondition().isEmpty()) {
            names.add(HttpHeaders.ACCEPT);
        }
        if (!mapping.getConsumesCondition().isEmpty()) {
            names.add(HttpHeaders.CONTENT_TYPE);
        }
        mapping.getHeadersCondition().getExpressions().forEach(header -> names.add(header.getName()));
        if (spring != null && needsVersion()) {
            names.addAll(spring.versions().headersRead(request));
        }
        return names;
    }

    /** Whether the route declares a version, or its handler takes the request's. */
    public boolean needsVersion() {
        return takesVersion || version() != null;
    }

    /** Whether the method has an argument for Spring's {@code Version}, a class that Spring 6 lacks. */
    public static boolean takesVersion(@Nullable Method handler) {
        if (handler != null) {
            for (Type type : handler.getGenericParameterTypes()) {
                boolean isVersion = type instanceof ParameterizedType generic
                        ? generic.getRawType() == Optional.class
                                && generic.getTypeName().contains(VERSION_CLASS)
                        : type.getTypeName().equals(VERSION_CLASS);
                if (isVersion) {
                    return true;
                }
            }
        }
        return false;
    }

    private List<String> asTyped(Set<?> expressions) {
        return texts(expressions).stream()
                .map(text -> typed.getOrDefault(text, text))
                .toList();
    }

    /** As {@link #mapping}, for an API document: a condition with a placeholder keeps its name, and loses its value. */
    public RequestMappingInfo publicMapping() {
        return typed.isEmpty()
                ? mapping
                : mapping.mutate()
                        .headers(withoutSecrets(headers()))
                        .params(withoutSecrets(query()))
                        .build();
    }

    private String[] withoutSecrets(List<String> conditions) {
        return conditions.stream()
                .filter(text -> !typed.containsValue(text) || text.matches("[^$!]+=.*"))
                .map(text -> typed.containsValue(text) ? text.substring(0, text.indexOf('=')) : text)
                .toArray(String[]::new);
    }

    private static List<String> texts(Set<?> expressions) {
        return expressions.stream().map(Object::toString).toList();
    }

    /** Whether the application has API versioning, which applies to an annotated method even if it names no version. */
    public boolean hasVersioning() {
        return spring != null && spring.hasVersions();
    }

    public boolean isEmpty() {
        return equals(NONE);
    }

    /** The conditions as one of Spring's mappings. Ignore its path and methods. */
    public RequestMappingInfo mapping() {
        return mapping;
    }

    /** Whether these are a route's own, and were read without a mistake. */
    public boolean canBeAsked() {
        return spring != null;
    }

    /** The application's mapping, which a route's own conditions have. */
    SpringMapping spring() {
        return Objects.requireNonNull(spring);
    }

    /** Sets the producible media types on a request that fits, as Spring's mapping would. */
    public void expose(HttpServletRequest request) {
        if (mapping.getProducesCondition().isEmpty()) {
            return;
        }
        ProducesRequestCondition fitting = mapping.getProducesCondition().getMatchingCondition(request);
        ProducesRequestCondition.clearMediaTypesAttribute(request);
        if (fitting != null && !fitting.getProducibleMediaTypes().isEmpty()) {
            request.setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, fitting.getProducibleMediaTypes());
        }
    }

    private List<Object> identity() {
        String version = version();
        return List.of(
                mapping.getProducesCondition().getExpressions(),
                mapping.getConsumesCondition().getExpressions(),
                mapping.getHeadersCondition().getExpressions(),
                mapping.getParamsCondition().getExpressions(),
                // Spring ranks 2, 2.0 and 2+ alike.
                version == null
                        ? List.of()
                        : spring == null ? version : spring.versions().parse(version));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof RouteConditions conditions && identity().equals(conditions.identity()));
    }

    @Override
    public int hashCode() {
        return identity().hashCode();
    }
}
