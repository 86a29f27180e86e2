package dev.beacon.path.tree;

import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Some HTTP methods, or {@linkplain #ANY all}. The usual ones are bits, so that a look-up compares no strings. */
public final class MethodSet {

    public static final MethodSet ANY = new MethodSet(Set.of());

    /** The methods that must change nothing, and that CSRF protection so lets pass. */
    public static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS", "TRACE");

    static final String GET = "GET";
    static final String HEAD = "HEAD";
    static final String OPTIONS = "OPTIONS";
    static final int HEAD_BIT = 32;

    private static final int UNUSUAL_BIT = 128;

    /** What {@link #of} and {@link #asDeclared} call every method. */
    public static final String WILDCARD = "*";

    /** RFC 9110's token, but without {@code |} and {@code *}, which more likely mean a list or a pattern. */
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9!#$%&'+.^_`~-]+");

    private final Set<String> names;
    private final int bits;
    private final boolean hasUnusual;
    private final boolean namesHead;

    private MethodSet(Set<String> names) {
        this.names = Collections.unmodifiableSet(names);
        int bits = names.isEmpty() ? -1 : names.contains(GET) ? HEAD_BIT : 0;
        for (String name : names) {
            bits |= bit(name);
        }
        this.bits = bits;
        this.hasUnusual = names.stream().anyMatch(name -> bit(name) == 0);
        this.namesHead = names.contains(HEAD);
    }

    public static MethodSet of(String... declared) {
        return of(List.of(declared));
    }

    /**
     * Reads methods in any letter case; {@code "*"} stands for all.
     *
     * @throws Mistake if there is none, or one is no method
     */
    public static MethodSet of(Collection<String> declared) {
        if (declared.isEmpty()) {
            throw new Mistake("This route has no HTTP method.", "Name at least one, or use any(...).");
        }
        Set<String> names = new LinkedHashSet<>();
        for (String method : declared) {
            if (!method.equals(WILDCARD) && !TOKEN.matcher(method).matches()) {
                throw new Mistake(
                        Texts.quote(method) + " is no HTTP method.",
                        "Give each method by itself, as in List.of(\"GET\", \"POST\").");
            }
            names.add(method.toUpperCase(Locale.ROOT));
        }
        return names.contains(WILDCARD) ? ANY : new MethodSet(names);
    }

    /** As {@link #of}, where naming no method means all of them, as in {@code @RequestMapping} and {@code when}. */
    public static MethodSet ofOrAny(Collection<String> declared) {
        return declared.isEmpty() ? ANY : of(declared);
    }

    public boolean isAny() {
        return names.isEmpty();
    }

    /** Whether one of these is not {@linkplain #READING for reading}. */
    public boolean mayWrite() {
        return isAny() || !READING.containsAll(names);
    }

    /** The methods that were named, in upper case and declared order. {@link #ANY} names none. */
    public Set<String> names() {
        return names;
    }

    /** What {@link #of} reads back as this set. */
    public List<String> asDeclared() {
        return isAny() ? List.of(WILDCARD) : List.copyOf(names);
    }

    /** The method to try a route with: GET if that is one of these, and else the first. */
    public String typical() {
        return contains(GET) ? GET : names.iterator().next();
    }

    /** Whether the method is one of these. Unlike {@link #accepts}, GET does not imply HEAD. */
    public boolean contains(String method) {
        return isAny() || names.contains(method);
    }

    /** Whether a request with this method is served: a GET route also serves HEAD. */
    public boolean accepts(String method) {
        return accepts(method, bit(method));
    }

    /** Whether some method is {@linkplain #contains contained} in both. */
    public boolean overlaps(MethodSet other) {
        return isAny() || other.isAny() || !Collections.disjoint(names, other.names);
    }

    /** The methods that are in both sets, in alphabetical order. The sets must {@linkplain #overlaps overlap}. */
    MethodSet sharedWith(MethodSet other) {
        Set<String> shared = new TreeSet<>(isAny() ? other.names : names);
        shared.removeIf(method -> !other.contains(method));
        return new MethodSet(shared);
    }

    boolean accepts(String method, int bit) {
        return bit != 0 ? (bits & bit) != 0 : contains(method);
    }

    /** Whether its route beats an equally specific one: for HEAD, a route that names HEAD does. */
    boolean isPreferredFor(String method) {
        return namesHead && method.equals(HEAD);
    }

    /** Two sets with a method in common have a bit in common here. */
    int overlapBits() {
        return bits | (hasUnusual ? UNUSUAL_BIT : 0);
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MethodSet that && names.equals(that.names);
    }

    @Override
    public int hashCode() {
        return names.hashCode();
    }

    /** As in {@code GET|POST}, or {@code ANY}. */
    @Override
    public String toString() {
        return isAny() ? "ANY" : String.join("|", names);
    }
}
