package dev.beacon.path.tree;

import dev.beacon.path.Segment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The children of a node whose segments hold parameters. If there are many, such as {@code :model\:predict} and
 * {@code :model\:train}, they are indexed by the literal text at their start or end, so that only a few are tried.
 */
final class Siblings<N> {

    private static final int FEW = 4;

    private final N[] unindexed;
    private final @Nullable TextTable<N[]> index;
    private final boolean bySuffix;
    private final int keyLength;

    /** The order of the children is kept, except that indexed ones come first. */
    Siblings(List<N> children, Function<N, Segment> segmentOf, IntFunction<N[]> newArray) {
        List<Segment> segments =
                children.size() > FEW ? children.stream().map(segmentOf).toList() : List.of();
        this.bySuffix = variety(segments, Segment::suffix) >= variety(segments, Segment::prefix);
        this.keyLength = segments.stream()
                .mapToInt(segment -> affix(segment).length())
                .filter(length -> length > 0)
                .min()
                .orElse(0);
        List<N> others = new ArrayList<>();
        Map<String, List<N>> groups = new HashMap<>();
        for (N child : children) {
            String affix = affix(segmentOf.apply(child));
            if (keyLength == 0 || affix.isEmpty()) {
                others.add(child);
            } else {
                String key = bySuffix ? affix.substring(affix.length() - keyLength) : affix.substring(0, keyLength);
                groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(child);
            }
        }
        Map<String, N[]> buckets = new HashMap<>();
        groups.forEach((key, group) -> {
            group.addAll(others);
            buckets.put(key, group.toArray(newArray));
        });
        this.unindexed = others.toArray(newArray);
        this.index = buckets.isEmpty() ? null : new TextTable<>(buckets);
    }

    /** All children that might match the range. */
    N[] candidates(String text, int from, int to) {
        if (index == null || to - from < keyLength) {
            return unindexed;
        }
        N[] bucket = bySuffix ? index.get(text, to - keyLength, to) : index.get(text, from, from + keyLength);
        return bucket != null ? bucket : unindexed;
    }

    private String affix(Segment segment) {
        return bySuffix ? segment.suffix() : segment.prefix();
    }

    private static long variety(List<Segment> segments, Function<Segment, String> affix) {
        return segments.isEmpty() ? 0 : segments.stream().map(affix).distinct().count();
    }
}
