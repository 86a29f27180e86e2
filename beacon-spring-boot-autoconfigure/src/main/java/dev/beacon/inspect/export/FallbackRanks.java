package dev.beacon.inspect.export;

import dev.beacon.path.RoutePattern;
import dev.beacon.path.Segment;
import dev.beacon.table.Fallback;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Keeps the order in which rival fallbacks answer, which flattening their scopes would lose. */
final class FallbackRanks {

    private FallbackRanks() {}

    static void keep(Map<Fallback, ExportedEntry> entries) {
        entries.keySet().stream()
                .collect(Collectors.groupingBy(FallbackRanks::reach))
                .values()
                .forEach(rivals -> keepRank(rivals, entries));
    }

    /** Equal for fallbacks whose domains and prefixes differ at most in the names of parameters. */
    private static List<Object> reach(Fallback fallback) {
        RoutePattern pattern = fallback.route().pattern();
        return List.of(
                pattern.domain() == null,
                pattern.forms().get(0).segments().stream()
                        .map(segment -> segment.type() == Segment.Type.LITERAL ? segment.text() : segment.type())
                        .toList());
    }

    /** The most deeply nested of the rivals answers, so this adds empty scopes until they nest in their old order. */
    private static void keepRank(List<Fallback> rivals, Map<Fallback, ExportedEntry> entries) {
        List<Integer> depths =
                rivals.stream().map(Fallback::depth).distinct().sorted().toList();
        Function<Fallback, ExportedEntry> entryOf = rival -> Objects.requireNonNull(entries.get(rival));
        int base = rivals.stream()
                .mapToInt(rival -> entryOf.apply(rival).depth() - depths.indexOf(rival.depth()))
                .max()
                .orElse(0);
        for (Fallback rival : rivals) {
            ExportedEntry entry = entryOf.apply(rival);
            while (entry.depth() < base + depths.indexOf(rival.depth())) {
                entry.enclose(Map.of());
            }
        }
    }
}
