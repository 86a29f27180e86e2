package dev.beacon.annotated;

import static java.util.Objects.requireNonNull;

import dev.beacon.condition.SpringMapping;
import dev.beacon.match.Hit;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import dev.beacon.table.CompiledRoute;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.RequestPath;
import org.springframework.util.ObjectUtils;
import org.springframework.web.util.pattern.PathPattern;

/**
 * The shortcut for a mounted route that the tree has found: its own path, and the few that Spring ranks as high or
 * higher. If one of them fits a request, Spring's choice is among them. A set of them is a bit mask.
 */
final class Rivals {

    /** Callers choose the headers, so the cache of Spring's choices is small and takes only short headers. */
    private static final int MOST_CHOICES = 8;

    private static final int LONGEST_HEADERS = 256;

    /** The route's parameter must have this value, which is a literal in the rival's path. */
    record Word(int rival, String parameter, String value) {}

    private record KeptChoice(
            long among,
            String method,
            @Nullable String accept,
            @Nullable String contentType,
            List<Contest.Fit> fits) {}

    private final AnnotatedPath[] paths;
    private final Word[] words;
    private final long all;

    /** Those whose paths the words do not settle, so that Spring's pattern must be asked. */
    private final long toMatch;

    /** The route's own path if it has no conditions, so that it wins whenever no other path fits; else none. */
    private final long unconditional;

    /** Those among which the choice can be kept: see {@link AnnotatedPath#asksOnlyMediaTypes}. */
    private final long byMediaType;

    private final long withExpressions;
    private final long withSeveralPatterns;
    private volatile KeptChoice[] choices = {};

    private Rivals(
            @Nullable AnnotatedPath self,
            List<AnnotatedPath> paths,
            SpringMapping spring,
            Map<List<Word>, Word[]> sharedWords) {
        List<Word> words = new ArrayList<>();
        long toMatch = 0;
        long unconditional = 0;
        long byMediaType = 0;
        long withExpressions = 0;
        long withSeveralPatterns = 0;
        for (int i = 0; self != null && i < paths.size(); i++) {
            AnnotatedPath path = paths.get(i);
            long bit = 1L << i;
            toMatch |= addWords(i, path, self, words) ? 0 : bit;
            if (!spring.hasVersions() && !path.moved()) {
                unconditional |= self.plain() && path.equals(self) && !path.hasConditions() ? bit : 0;
                byMediaType |= path.asksOnlyMediaTypes() && spring.negotiatesByHeader() ? bit : 0;
            }
            withExpressions |= path.hasExpressions() ? bit : 0;
            withSeveralPatterns |= path.mapping().getPatternValues().size() > 1 ? bit : 0;
        }
        this.paths = paths.toArray(AnnotatedPath[]::new);
        this.all = paths.size() == Long.SIZE ? -1 : (1L << paths.size()) - 1;
        // Controllers that share a superclass have the same words, which then stay in the CPU's cache.
        this.words = sharedWords.computeIfAbsent(words, same -> same.toArray(Word[]::new));
        this.toMatch = toMatch;
        this.unconditional = unconditional;
        this.byMediaType = byMediaType;
        this.withExpressions = withExpressions;
        this.withSeveralPatterns = withSeveralPatterns;
    }

    /** The rivals of the hit's route. Where the shortcut does not apply there are none, and so none ever fits. */
    static Rivals of(
            Hit<CompiledRoute> hit,
            List<AnnotatedPath> overlapping,
            SpringMapping spring,
            Map<List<Word>, Word[]> sharedWords) {
        List<AnnotatedPath> own =
                overlapping.stream().filter(path -> path.isOf(hit)).toList();
        if (own.size() == 1
                && !own.get(0).hasDomain()
                && hit.value().pattern().forms().size() == 1) {
            List<AnnotatedPath> paths = overlapping.stream()
                    .filter(other -> mayOutrank(other, own.get(0)))
                    .toList();
            if (paths.size() <= Long.SIZE) {
                return new Rivals(own.get(0), paths, spring, sharedWords);
            }
        }
        return new Rivals(null, List.of(), spring, sharedWords);
    }

    private static boolean mayOutrank(AnnotatedPath other, AnnotatedPath self) {
        // If such a route fitted, the tree would have found it instead.
        boolean comesFirstInTree = other.route() != null
                && other.plain()
                && other.form().segments().stream().noneMatch(Segment::isConstrained)
                && other.form().compareSpecificity(self.form()) < 0;
        return !comesFirstInTree
                && other.httpMethods().overlaps(self.httpMethods())
                && other.form().mayOverlap(self.form())
                && PathPattern.SPECIFICITY_COMPARATOR.compare(other.parsed(), self.parsed()) <= 0;
    }

    /** Returns whether the rival's path fits exactly those of the route's requests that have the words. */
    private static boolean addWords(int index, AnnotatedPath rival, AnnotatedPath self, List<Word> words) {
        PathForm own = self.form();
        if (!rival.plain()
                || self.moved()
                || own.elastic() < own.segments().size()
                || own.segments().size() != rival.form().segments().size()
                || own.trailingSlash() != rival.form().trailingSlash()) {
            return false;
        }
        int parameter = 0;
        for (int i = 0; i < own.segments().size(); i++) {
            Segment ours = own.segments().get(i);
            Segment theirs = rival.form().segments().get(i);
            if (ours.type() == Segment.Type.MIXED || (theirs.isConstrained() && !rival.equals(self))) {
                return false;
            }
            if (ours.type() != Segment.Type.LITERAL) {
                String name = own.parameterNames().get(parameter++);
                if (theirs.type() == Segment.Type.LITERAL) {
                    words.add(new Word(index, name, theirs.text()));
                }
            }
        }
        return true;
    }

    /** Those whose path fits the request that the tree gave this hit for. */
    long atPath(Hit<CompiledRoute> hit, RequestPath path) {
        long fitting = all;
        for (Word word : words) {
            if (!word.value().equals(hit.get(word.parameter()))) {
                fitting &= ~(1L << word.rival());
            }
        }
        for (long left = fitting & toMatch; left != 0; left &= left - 1) {
            int index = Long.numberOfTrailingZeros(left);
            if (!requireNonNull(paths[index].parsed()).matches(path.pathWithinApplication())) {
                fitting &= ~(1L << index);
            }
        }
        return fitting;
    }

    /** Whether the route gets the request with nothing more to ask. */
    boolean isUnopposed(long atPath) {
        return atPath != 0 && atPath == unconditional;
    }

    /** What {@code choose} makes of those paths for this request, or made of them for one that Spring reads alike. */
    List<Contest.Fit> choose(
            long atPath, HttpServletRequest request, Function<List<AnnotatedPath>, List<Contest.Fit>> choose) {
        long among = meetingExpressions(atPath, request);
        // Between two mappings, Spring also counts how many of their patterns fit.
        boolean countsPatterns = (among & withSeveralPatterns) != 0 && Long.bitCount(among) > 1;
        Enumeration<String> accepts = request.getHeaders(HttpHeaders.ACCEPT);
        String accept = accepts.hasMoreElements() ? accepts.nextElement() : null;
        if ((among & ~byMediaType) != 0 || countsPatterns || accepts.hasMoreElements()) {
            return choose.apply(pathsOf(among));
        }
        String method = request.getMethod();
        String contentType = request.getContentType();
        KeptChoice[] kept = choices;
        for (KeptChoice choice : kept) {
            if (choice.among() == among
                    && choice.method().equals(method)
                    && Objects.equals(choice.accept(), accept)
                    && Objects.equals(choice.contentType(), contentType)) {
                return choice.fits();
            }
        }
        List<Contest.Fit> fits = choose.apply(pathsOf(among));
        if (lengthOf(accept) + lengthOf(contentType) <= LONGEST_HEADERS) {
            KeptChoice choice =
                    new KeptChoice(among, method.intern(), shared(accept), shared(contentType), List.copyOf(fits));
            choices = ObjectUtils.addObjectToArray(
                    kept.length < MOST_CHOICES ? kept : Arrays.copyOfRange(kept, 1, kept.length), choice);
        }
        return fits;
    }

    private long meetingExpressions(long atPath, HttpServletRequest request) {
        long meeting = atPath;
        for (long left = atPath & withExpressions; left != 0; left &= left - 1) {
            if (!paths[Long.numberOfTrailingZeros(left)].meetsExpressions(request)) {
                meeting &= ~Long.lowestOneBit(left);
            }
        }
        return meeting;
    }

    private static @Nullable String shared(@Nullable String header) {
        return header == null ? null : header.intern();
    }

    private static int lengthOf(@Nullable String header) {
        return header == null ? 0 : header.length();
    }

    private List<AnnotatedPath> pathsOf(long mask) {
        List<AnnotatedPath> chosen = new ArrayList<>(Long.bitCount(mask));
        for (long left = mask; left != 0; left &= left - 1) {
            chosen.add(paths[Long.numberOfTrailingZeros(left)]);
        }
        return chosen;
    }
}
