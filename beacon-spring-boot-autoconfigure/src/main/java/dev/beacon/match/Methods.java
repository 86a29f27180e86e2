package dev.beacon.match;

import java.util.Set;

/** The methods of a route. The usual ones are bits, so that testing them compares no strings. */
final class Methods {

    static final String GET = "GET";
    static final String HEAD = "HEAD";
    static final String OPTIONS = "OPTIONS";
    static final int HEAD_BIT = 32;

    private static final int UNUSUAL_BIT = 128;

    private final Set<String> names;
    private final boolean hasUnusual;
    private final int bits;
    private final boolean namesHead;

    /** No names stand for any method. */
    Methods(Set<String> names) {
        this.names = Set.copyOf(names);
        int bits = names.isEmpty() ? -1 : names.contains(GET) ? HEAD_BIT : 0;
        for (String name : names) {
            bits |= bit(name);
        }
        this.bits = bits;
        this.hasUnusual = names.stream().anyMatch(name -> bit(name) == 0);
        this.namesHead = names.contains(HEAD);
    }

    /** Zero for an unusual method. */
    static int bit(String method) {
        return switch (method) {
            case GET -> 1;
            case "POST" -> 2;
            case "PUT" -> 4;
            case "DELETE" -> 8;
            case "PATCH" -> 16;
            case HEAD -> HEAD_BIT;
            case OPTIONS -> 64;
            default -> 0;
        };
    }

    /** Two routes with a method in common have a bit in common here. */
    int overlapBits() {
        return bits | (hasUnusual ? UNUSUAL_BIT : 0);
    }

    Set<String> names() {
        return names;
    }

    boolean accepts(String method) {
        return accepts(method, bit(method));
    }

    boolean accepts(String method, int bit) {
        return bit != 0 ? (bits & bit) != 0 : names.isEmpty() || names.contains(method);
    }

    /** Whether it beats an equally specific route: for HEAD, one that names HEAD does. */
    boolean isPreferredFor(String method) {
        return namesHead && method.equals(HEAD);
    }
}
