package dev.beacon.serve.index;

import dev.beacon.path.SpringPath;
import dev.beacon.path.tree.PathIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.springframework.http.server.PathContainer;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** The mappings of one version of Spring's registry, by their paths. It never changes. */
final class MappingIndex {

    private final long version;
    private final boolean hasAntPatterns;
    private final Map<String, List<IndexedMapping>> byDirectPath = new HashMap<>();
    private final PathIndex<IndexedMapping> byPattern = new PathIndex<>();

    MappingIndex(
            long version,
            Map<RequestMappingInfo, HandlerMethod> methods,
            Function<RequestMappingInfo, Set<String>> directPaths) {
        this.version = version;
        this.hasAntPatterns = methods.keySet().stream().anyMatch(mapping -> mapping.getPathPatternsCondition() == null);
        // Spring's registry is a HashMap too, and its order shows in headers such as Allow.
        new HashMap<>(methods).forEach((mapping, method) -> {
            IndexedMapping indexed = IndexedMapping.of(mapping, method);
            for (String path : directPaths.apply(mapping)) {
                byDirectPath.computeIfAbsent(path, key -> new ArrayList<>(1)).add(indexed);
            }
            byPattern.add(
                    mapping.getPatternValues().stream()
                            .map(pattern -> SpringPath.parse(pattern).form())
                            .toList(),
                    indexed);
        });
    }

    long version() {
        return version;
    }

    /** An Ant pattern is matched against a path of its own making, which the index does not see. */
    boolean hasAntPatterns() {
        return hasAntPatterns;
    }

    /** The mappings that spell out this very path. If one of them matches, Spring looks at no others. */
    List<IndexedMapping> withDirectPath(String lookupPath) {
        return byDirectPath.getOrDefault(lookupPath, List.of());
    }

    /** At least the mappings with a pattern that fits the path, each of them once. */
    List<IndexedMapping> candidates(PathContainer path) {
        return byPattern.candidates(path);
    }
}
