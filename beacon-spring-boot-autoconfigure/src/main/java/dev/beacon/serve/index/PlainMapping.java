package dev.beacon.serve.index;

import dev.beacon.path.tree.PathIndex;
import jakarta.servlet.http.HttpServletRequest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.condition.ConsumesRequestCondition;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;

/**
 * A short cut for the usual mapping, which has one pattern, one HTTP method and perhaps media types. Spring asks every
 * kind of condition, and copies what the request meets of them. This asks only those that the mapping has.
 *
 * @param hasOnlyWordsAndVariables as {@code /users/{id}} has, but no pattern with a regex or a wildcard
 * @param consumes null if it has none, as is {@code produces}
 */
record PlainMapping(
        RequestMappingInfo mapping,
        PathPattern pattern,
        boolean hasOnlyWordsAndVariables,
        @Nullable ConsumesRequestCondition consumes,
        @Nullable ProducesRequestCondition produces) {

    private static final Pattern WORDS_AND_VARIABLES = Pattern.compile("(?:/(?:[\\w.-]++|\\{\\w++}))++");

    /** Null for any other mapping. */
    static @Nullable PlainMapping of(RequestMappingInfo mapping) {
        PathPattern pattern = IndexedMapping.solePattern(mapping);
        RequestMethod[] methods = mapping.getMethodsCondition().getMethods().toArray(RequestMethod[]::new);
        if (pattern == null || methods.length != 1) {
            return null;
        }
        String text = pattern.getPatternString();
        // Comparing also finds an unusual parser, and the kinds of condition that a later Spring adds.
        RequestMappingInfo bare =
                RequestMappingInfo.paths(text).methods(methods).build();
        if (!withoutMediaTypes(mapping).equals(bare)) {
            return null;
        }
        return new PlainMapping(
                mapping,
                pattern,
                WORDS_AND_VARIABLES.matcher(text).matches(),
                mapping.getConsumesCondition().isEmpty() ? null : mapping.getConsumesCondition(),
                mapping.getProducesCondition().isEmpty() ? null : mapping.getProducesCondition());
    }

    private static RequestMappingInfo withoutMediaTypes(RequestMappingInfo mapping) {
        return mapping.mutate().consumes().produces().build();
    }

    /**
     * What {@link RequestMappingInfo#getMatchingCondition} returns, for a request with the mapping's HTTP method.
     *
     * @param literalsMatched see {@link PathIndex.Candidates}
     */
    @Nullable
    RequestMappingInfo match(HttpServletRequest request, PathContainer path, boolean literalsMatched) {
        boolean matchesUnchanged = true;
        if (consumes != null) {
            ConsumesRequestCondition met = consumes.getMatchingCondition(request);
            if (met == null) {
                return null;
            }
            matchesUnchanged = met.equals(consumes);
        }
        if (produces != null) {
            ProducesRequestCondition met = produces.getMatchingCondition(request);
            if (met == null) {
                return null;
            }
            matchesUnchanged &= met.equals(produces);
        }
        if (!matchesUnchanged) {
            return mapping.getMatchingCondition(request);
        }
        return (literalsMatched && hasOnlyWordsAndVariables) || pattern.matches(path) ? mapping : null;
    }
}
