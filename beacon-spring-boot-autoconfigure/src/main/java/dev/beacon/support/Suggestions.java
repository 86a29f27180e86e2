package dev.beacon.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds what a misspelt name was meant to be. */
public final class Suggestions {

    private static final int MOST = 3;

    private Suggestions() {}

    /** "Did you mean 'x'?" where a candidate is close to {@code name}, else the other remedy. */
    public static String didYouMean(String name, Collection<String> candidates, String otherwise) {
        List<String> nearest = nearest(name, candidates);
        if (nearest.isEmpty()) {
            return otherwise;
        }
        return nearest.stream().map(Texts::quote).collect(Collectors.joining(" or ", "Did you mean ", "?"));
    }

    /** The few candidates that are closest to {@code name}, in any letter case; none if all are far off. */
    public static List<String> nearest(String name, Collection<String> candidates) {
        int limit = Math.min(3, Math.max(1, (name.length() + 1) / 3));
        String wanted = name.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .filter(candidate -> Math.abs(candidate.length() - name.length()) <= limit)
                .distinct()
                .map(candidate -> Map.entry(candidate, distance(wanted, candidate.toLowerCase(Locale.ROOT))))
                .filter(scored -> scored.getValue() <= limit)
                .sorted(Comparator.comparing(Map.Entry<String, Integer>::getValue)
                        .thenComparing(Map.Entry::getKey))
                .limit(MOST)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The number of typos between two texts: characters added, dropped, changed, or swapped with a neighbour. */
    public static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int changed = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(changed, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
