package dev.beacon.serve.index;

import dev.beacon.path.tree.PathIndex.Candidates;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Spring's mapping of annotated controllers, with an index of their paths. Where Spring tries every mapping for a path
 * with a variable, this class tries only those whose literal segments fit. Matching, ranking and the answers to a miss
 * stay Spring's.
 *
 * <p>Beacon puts it in the place of Spring's own class, unless {@code beacon.index-controllers} is {@code false}. An
 * application that has a subclass of {@link RequestMappingHandlerMapping} gets the index by extending this one:
 *
 * <pre>{@code
 * class TenantMapping extends IndexedRequestMappingHandlerMapping {
 *     protected RequestCondition<?> getCustomMethodCondition(Method method) {
 *         return TenantCondition.of(method);
 *     }
 * }
 * }</pre>
 *
 * <p>The index is not used with Ant patterns, or by a subclass that overrides {@code getDirectPaths},
 * {@code getMatchingMapping}, {@code getMappingComparator} or {@code handleNoMatch}, which may need the mappings that the
 * index leaves out.
 *
 * @since 0.3.0
 */
public class IndexedRequestMappingHandlerMapping extends RequestMappingHandlerMapping {

    private static final Set<String> STEPS_THAT_SEE_EVERY_MAPPING =
            Set.of("getDirectPaths", "getMatchingMapping", "getMappingComparator", "handleNoMatch");

    private final boolean needsEveryMapping = needsEveryMapping(getClass());
    private final AtomicLong registryVersion = new AtomicLong();
    private final AtomicBoolean indexing = new AtomicBoolean();
    private volatile @Nullable MappingIndex index;

    /** A subclass may give its methods a CORS configuration in a way of its own. */
    private volatile boolean methodsMayHaveCors = getClass() != IndexedRequestMappingHandlerMapping.class;

    /**
     * A mapping that matches, reduced to the conditions that the request meets.
     */
    private record MatchedMapping(RequestMappingInfo mapping, HandlerMethod method) {}

    /** Creates a mapping with Spring's default settings. */
    public IndexedRequestMappingHandlerMapping() {}

    private static boolean needsEveryMapping(Class<?> type) {
        return type != IndexedRequestMappingHandlerMapping.class
                && (Stream.of(type.getDeclaredMethods())
                                .map(Method::getName)
                                .anyMatch(STEPS_THAT_SEE_EVERY_MAPPING::contains)
                        || needsEveryMapping(type.getSuperclass()));
    }

    /**
     * Returns a number that grows after each mapping that is registered or unregistered. Read it before {@link
     * #getHandlerMethods()}: what you derive from those is current for as long as the number stays the same.
     */
    public final long getRegistryVersion() {
        return registryVersion.get();
    }

    @Override
    public void registerMapping(RequestMappingInfo mapping, Object handler, Method method) {
        super.registerMapping(mapping, handler, method);
        registryVersion.incrementAndGet();
    }

    @Override
    protected void registerHandlerMethod(Object handler, Method method, RequestMappingInfo mapping) {
        super.registerHandlerMethod(handler, method, mapping);
        registryVersion.incrementAndGet();
    }

    @Override
    public void unregisterMapping(RequestMappingInfo mapping) {
        super.unregisterMapping(mapping);
        registryVersion.incrementAndGet();
    }

    @Override
    protected @Nullable CorsConfiguration initCorsConfiguration(
            Object handler, Method method, RequestMappingInfo mapping) {
        CorsConfiguration cors = super.initCorsConfiguration(handler, method, mapping);
        if (cors != null) {
            methodsMayHaveCors = true;
        }
        return cors;
    }

    /** Spring looks for the method's {@code @CrossOrigin} in each request, even if no method has one. */
    @Override
    protected boolean hasCorsConfigurationSource(Object handler) {
        // A subclass of HandlerMethod may itself be a CorsConfigurationSource.
        if (methodsMayHaveCors || handler.getClass() != HandlerMethod.class) {
            return super.hasCorsConfigurationSource(handler);
        }
        return getCorsConfigurationSource() != null;
    }

    /** Takes the steps of Spring's method, on fewer mappings. */
    @Override
    protected @Nullable HandlerMethod lookupHandlerMethod(String lookupPath, HttpServletRequest request)
            throws Exception {
        MappingIndex current = needsEveryMapping || !usesPathPatterns() ? null : currentIndex();
        if (current == null || current.hasAntPatterns()) {
            return super.lookupHandlerMethod(lookupPath, request);
        }
        PathContainer path =
                ServletRequestPathUtils.getParsedRequestPath(request).pathWithinApplication();
        List<MatchedMapping> matches = matching(current.withDirectPath(lookupPath, path), path, request);
        if (matches.isEmpty()) {
            Candidates<IndexedMapping> candidates = current.candidates(path);
            matches = matching(candidates, path, request);
            if (matches.isEmpty()) {
                // A 405, 406 or 415 lists values in the order of Spring's registry, which only Spring knows.
                return anyPatternFits(candidates, request)
                        ? super.lookupHandlerMethod(lookupPath, request)
                        : handleNoMatch(Set.of(), lookupPath, request);
            }
        }
        MatchedMapping best = matches.size() == 1 ? matches.get(0) : clearWinner(matches, request);
        if (best == null) {
            return super.lookupHandlerMethod(lookupPath, request);
        }
        request.setAttribute(BEST_MATCHING_HANDLER_ATTRIBUTE, best.method());
        handleMatch(best.mapping(), lookupPath, request);
        return best.method();
    }

    /**
     * The first request after a change builds the index, so that a thousand registrations cost one build. Other
     * requests do not wait for it: they get null, and use Spring's own look-up.
     */
    private @Nullable MappingIndex currentIndex() {
        long version = registryVersion.get();
        MappingIndex current = index;
        if (current != null && current.version() == version) {
            return current;
        }
        if (!indexing.compareAndSet(false, true)) {
            return null;
        }
        try {
            current = new MappingIndex(version, getHandlerMethods());
            index = current;
            return current;
        } finally {
            indexing.set(false);
        }
    }

    private List<MatchedMapping> matching(
            Candidates<IndexedMapping> found, PathContainer path, HttpServletRequest request) {
        List<IndexedMapping> candidates = found.values();
        if (candidates.isEmpty()) {
            return List.of();
        }
        int httpMethod = IndexedMapping.bitsOf(request.getMethod());
        List<MatchedMapping> matches = new ArrayList<>(2);
        int lastRank = Integer.MAX_VALUE;
        for (int i = 0; i < candidates.size() && candidates.get(i).rank() <= lastRank; i++) {
            IndexedMapping candidate = candidates.get(i);
            if ((candidate.httpMethods() & httpMethod) == 0) {
                continue;
            }
            PlainMapping plain = httpMethod == IndexedMapping.ANY_HTTP_METHOD ? null : candidate.plain();
            RequestMappingInfo match = plain == null
                    ? getMatchingMapping(candidate.mapping(), request)
                    : plain.match(request, path, found.literalsMatched());
            if (match != null) {
                matches.add(new MatchedMapping(match, candidate.method()));
                // Except for HEAD and preflights, Spring ranks by pattern first, so no vaguer mapping can win now.
                if (httpMethod != IndexedMapping.ANY_HTTP_METHOD && candidate.rank() != IndexedMapping.UNRANKED) {
                    lastRank = candidate.rank();
                }
            }
        }
        return matches;
    }

    private static boolean anyPatternFits(Candidates<IndexedMapping> candidates, HttpServletRequest request) {
        return candidates.values().stream()
                .anyMatch(candidate ->
                        candidate.mapping().getActivePatternsCondition().getMatchingCondition(request) != null);
    }

    /** The match that beats each of the others. Null for a tie or a preflight, which have rules of their own. */
    private @Nullable MatchedMapping clearWinner(List<MatchedMapping> matches, HttpServletRequest request) {
        if (CorsUtils.isPreFlightRequest(request)) {
            return null;
        }
        Comparator<RequestMappingInfo> ranking = getMappingComparator(request);
        int best = 0;
        for (int i = 1; i < matches.size(); i++) {
            if (ranking.compare(matches.get(i).mapping(), matches.get(best).mapping()) < 0) {
                best = i;
            }
        }
        for (int i = 0; i < matches.size(); i++) {
            if (i != best
                    && ranking.compare(
                                    matches.get(best).mapping(), matches.get(i).mapping())
                            >= 0) {
                return null;
            }
        }
        return matches.get(best);
    }
}
