package dev.beacon.serve.index;

import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.PathPatternsRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;

/**
 * A mapping and its method, with precomputed facts that let most requests skip the mapping's conditions.
 *
 * @param httpMethods the {@linkplain #bitsOf bits} of the mapping's HTTP methods
 * @param plain the short cut for its conditions, if it has one
 * @param rank lower for a more specific pattern, and equal for those that Spring ranks alike. It is {@link #UNRANKED} for
 *     a mapping with several patterns, whose rank depends on which of them a request fits.
 */
record IndexedMapping(
        RequestMappingInfo mapping,
        HandlerMethod method,
        int httpMethods,
        @Nullable PlainMapping plain,
        int rank) {

    static final int UNRANKED = -1;

    static final int ANY_HTTP_METHOD = -1;

    /** Null for a mapping with several patterns, or with Ant patterns. */
    static @Nullable PathPattern solePattern(RequestMappingInfo mapping) {
        PathPatternsRequestCondition paths = mapping.getPathPatternsCondition();
        return paths != null && paths.getPatterns().size() == 1 ? paths.getFirstPattern() : null;
    }

    static IndexedMapping of(RequestMappingInfo mapping, HandlerMethod method, int rank) {
        int httpMethods = mapping.getMethodsCondition().getMethods().stream()
                .mapToInt(httpMethod -> bitsOf(httpMethod.name()))
                .reduce((some, more) -> some | more)
                .orElse(ANY_HTTP_METHOD);
        PlainMapping plain = httpMethods == ANY_HTTP_METHOD ? null : PlainMapping.of(mapping);
        return new IndexedMapping(mapping, method, httpMethods, plain, rank);
    }

    /**
     * A request and a mapping that share no bit cannot match, as a GET and a {@code @PostMapping}. Methods such as HEAD
     * and OPTIONS have rules of their own, so they get every bit and are left to Spring.
     */
    static int bitsOf(String httpMethod) {
        return switch (httpMethod) {
            case "GET" -> 1;
            case "POST" -> 2;
            case "PUT" -> 4;
            case "PATCH" -> 8;
            case "DELETE" -> 16;
            default -> ANY_HTTP_METHOD;
        };
    }
}
