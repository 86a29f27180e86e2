package dev.beacon.serve.index;

import static java.util.Objects.requireNonNull;

import dev.beacon.path.SpringPath;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.path.tree.PathIndex.Candidates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.http.server.PathContainer;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;

/** The mappings of one version of Spring's registry, by their paths. It never changes. */
final class MappingIndex {

    private final long version;
    private final boolean hasAntPatterns;
    private final Map<String, List<IndexedMapping>> byDirectPath = new HashMap<>();
    private final PathIndex<IndexedMapping> byPattern = new PathIndex<>();

    MappingIndex(long version, Map<RequestMappingInfo, HandlerMethod> methods) {
        this.version = version;
        this.hasAntPatterns = methods.keySet().stream().anyMatch(mapping -> mapping.getPathPatternsCondition() == null);
        Map<PathPattern, Integer> ranks = ranksOf(methods.keySet());
        List<IndexedMapping> all = new ArrayList<>(methods.size());
        methods.forEach((mapping, method) -> {
            PathPattern pattern = IndexedMapping.solePattern(mapping);
            int rank = pattern == null ? IndexedMapping.UNRANKED : requireNonNull(ranks.get(pattern));
            all.add(IndexedMapping.of(mapping, method, rank));
        });
        all.sort(Comparator.comparingInt(IndexedMapping::rank));
        for (IndexedMapping indexed : all) {
            for (String path : indexed.mapping().getDirectPaths()) {
                byDirectPath.computeIfAbsent(path, key -> new ArrayList<>(1)).add(indexed);
            }
            byPattern.add(
                    indexed.mapping().getPatternValues().stream()
                            .map(pattern -> SpringPath.parse(pattern).form())
                            .toList(),
                    indexed);
        }
    }

    private static Map<PathPattern, Integer> ranksOf(Set<RequestMappingInfo> mappings) {
        Map<PathPattern, Integer> ranks = new TreeMap<>(PathPattern.SPECIFICITY_COMPARATOR);
        mappings.stream()
                .map(IndexedMapping::solePattern)
                .filter(Objects::nonNull)
                .sorted(PathPattern.SPECIFICITY_COMPARATOR)
                .forEach(pattern -> ranks.putIfAbsent(pattern, ranks.size()));
        return ranks;
    }

    long version() {
        return version;
    }

    /**
     * With Ant patterns the index is not used, since Spring matches those against a differently prepared path.
     */
    boolean hasAntPatterns() {
        return hasAntPatterns;
    }

    /** The mappings that spell out this very path. If one of them matches, Spring looks at no others. */
    Candidates<IndexedMapping> withDirectPath(String lookupPath, PathContainer path) {
        // The map has compared the literals, unless the look-up path differs from the path that patterns match.
        return new Candidates<>(byDirectPath.getOrDefault(lookupPath, List.of()), lookupPath.equals(path.value()));
    }

    /**
     * The mappings whose patterns may fit the path, each once, ordered by rank. None that fits is missing.
     */
    Candidates<IndexedMapping> candidates(PathContainer path) {
        return byPattern.candidates(path);
    }
}
