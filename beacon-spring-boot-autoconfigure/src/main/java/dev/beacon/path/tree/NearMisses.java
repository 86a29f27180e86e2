package dev.beacon.path.tree;

import dev.beacon.path.DecodedPath;
import dev.beacon.path.HostPattern;
import dev.beacon.path.Mismatch;
import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.path.constraint.StepBudget;
import dev.beacon.path.tree.Candidate.AddedRoute;
import dev.beacon.path.tree.LosingRoute.Flaw;
import dev.beacon.support.Suggestions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Tries one request on every form, and keeps the forms that lose for a single reason. */
public final class NearMisses<T> {

    private static final int MOST = 20;

    /**
     * Typos are not looked for in shorter text beside a parameter: the {@code v} of <code>v{n}</code> is one typo from
     * any letter.
     */
    private static final int SHORTEST_AFFIX = 3;

    private record Finding<T>(Candidate candidate, LosingRoute<T> miss) {}

    private final String method;
    private final String givenHost;
    private final @Nullable String host;
    private final int port;
    private final DecodedPath path;
    private final boolean missed;
    private final StepBudget budget = new StepBudget();
    private final Map<Mismatch.OtherLiteral, Boolean> typos = new HashMap<>();

    /**
     * If no route fits ({@code missed}), two more cases count as close: a missing last segment, and a typo together
     * with a wrong method.
     */
    public NearMisses(String method, String host, int port, DecodedPath path, boolean missed) {
        this.missed = missed;
        this.method = method;
        this.givenHost = host;
        this.host = HostPattern.canonical(host);
        this.port = port;
        this.path = path;
    }

    List<LosingRoute<T>> among(List<Candidate> candidates, @Nullable AddedRoute winner) {
        List<Finding<T>> findings = new ArrayList<>();
        for (Candidate candidate : candidates) {
            LosingRoute<T> miss = withinBudget(() -> judge(candidate));
            if (miss != null) {
                findings.add(new Finding<>(candidate, miss));
            }
        }
        findings.sort(
                Comparator.comparing((Finding<T> finding) -> finding.miss().flaw())
                        .thenComparing(Finding::candidate, Candidate.precedence(method)));
        Set<Integer> told = new HashSet<>(winner == null ? Set.of() : Set.of(winner.order()));
        return findings.stream()
                .filter(finding -> told.add(finding.candidate().route.order()))
                .limit(MOST)
                .map(Finding::miss)
                .toList();
    }

    /** The near misses among paths that are in no tree. They have no domain, so the host does not matter. */
    public List<LosingRoute<T>> among(List<T> values, Function<T, PathForm> form, Function<T, MethodSet> methods) {
        return values.stream()
                .flatMap(value ->
                        Stream.ofNullable(withinBudget(() -> judge(value, form.apply(value), methods.apply(value)))))
                .sorted(Comparator.comparing(LosingRoute::flaw))
                .limit(MOST)
                .toList();
    }

    private @Nullable LosingRoute<T> withinBudget(Supplier<@Nullable LosingRoute<T>> judgement) {
        try {
            return judgement.get();
        } catch (StepBudget.Exhausted ex) {
            // Skip this route. Routes that do not spend from the budget can still be judged.
            return null;
        }
    }

    private @Nullable LosingRoute<T> judge(Candidate candidate) {
        Mismatch ofHost = candidate.readHost(host, port, candidate.signature.newValues(), budget);
        if (ofHost == null) {
            return judge(candidate.value(), candidate.form, candidate.methods);
        }
        Mismatch ofPath = read(candidate.form, path);
        if (!candidate.methods.accepts(method) || ofPath instanceof Mismatch.OtherLiteral) {
            return null;
        }
        if (Mismatch.worse(ofHost, ofPath) instanceof Mismatch.FailedConstraint failed) {
            return lostByConstraint(candidate.value(), failed);
        }
        boolean hasPort = candidate.host != null && candidate.host.port() != HostPattern.ANY_PORT;
        String actual = hasPort ? givenHost + ":" + port : givenHost;
        return ofPath == null
                ? miss(candidate.value(), Flaw.DOMAIN, candidate.route.pattern().domain(), actual)
                : null;
    }

    private @Nullable LosingRoute<T> judge(T value, PathForm form, MethodSet methods) {
        Mismatch mismatch = read(form, path);
        boolean servesMethod = methods.accepts(method);
        if (mismatch == null) {
            return servesMethod
                    ? miss(value, Flaw.OUTRANKED, null, null)
                    : miss(value, Flaw.METHOD, String.join(", ", new TreeSet<>(methods.names())), method);
        }
        Mismatch.OtherLiteral typo = servesMethod || missed ? typo(form, mismatch) : null;
        if (typo != null) {
            return miss(value, servesMethod ? Flaw.SPELLING : Flaw.SPELLING_AND_METHOD, typo.expected(), typo.actual());
        }
        if (!servesMethod || mismatch instanceof Mismatch.OtherLiteral) {
            return null;
        }
        if (mismatch instanceof Mismatch.FailedConstraint failed) {
            return lostByConstraint(value, failed);
        }
        DecodedPath other = path.otherSpelling();
        if (other != null && read(form, other) == null) {
            return miss(value, Flaw.TRAILING_SLASH, null, null);
        }
        return missed && lacksLastSegment(form)
                ? miss(value, Flaw.MISSING_SEGMENT, StringUtils.getFilename(form.template()), null)
                : null;
    }

    /** The one segment whose typo keeps the request from fitting, with its right spelling. */
    private Mismatch.@Nullable OtherLiteral typo(PathForm form, Mismatch mismatch) {
        List<Mismatch.OtherLiteral> suspects = new ArrayList<>();
        if (mismatch instanceof Mismatch.OtherLiteral literal) {
            suspects.add(literal);
        } else if (missed && mismatch instanceof Mismatch.Unrelated) {
            for (int i = 0; i < Math.min(form.elastic(), path.segments().size()); i++) {
                if (form.segments().get(i).type() == Segment.Type.MIXED) {
                    respell(form.segments().get(i), i, suspects);
                }
            }
        }
        for (Mismatch.OtherLiteral suspect : suspects) {
            if (typos.computeIfAbsent(suspect, NearMisses::isTypo)
                    && read(form, path.with(suspect.index(), suspect.expected())) == null) {
                return suspect;
            }
        }
        return null;
    }

    /** Adds the request's segment with its start or end replaced by the pattern's: {@code 3.htm} as {@code 3.html}. */
    private void respell(Segment mixed, int index, List<Mismatch.OtherLiteral> spellings) {
        String given = path.segments().get(index);
        for (int surplus : new int[] {0, -1, 1}) {
            int start = mixed.prefix().length() + surplus;
            int end = given.length() - mixed.suffix().length() - surplus;
            if (mixed.prefix().length() >= SHORTEST_AFFIX && start <= given.length()) {
                spellings.add(new Mismatch.OtherLiteral(index, mixed.prefix() + given.substring(start), given));
            }
            if (mixed.suffix().length() >= SHORTEST_AFFIX && end >= 0) {
                spellings.add(new Mismatch.OtherLiteral(index, given.substring(0, end) + mixed.suffix(), given));
            }
        }
    }

    /** One of the given segments must be a literal, or {@code /:a/:b} would be close to every path of one segment. */
    private boolean lacksLastSegment(PathForm form) {
        List<String> given = path.segments();
        if (form.segments().size() != given.size() + 1 || form.elastic() <= given.size() || form.trailingSlash()) {
            return false;
        }
        boolean hasLiteral = false;
        for (int i = 0; i < given.size(); i++) {
            Segment segment = form.segments().get(i);
            if (!segment.matches(given.get(i), 0, given.get(i).length(), budget)) {
                return false;
            }
            hasLiteral |= segment.type() == Segment.Type.LITERAL;
        }
        return hasLiteral;
    }

    private static boolean isTypo(Mismatch.OtherLiteral literal) {
        String expected = literal.expected();
        String actual = literal.actual();
        if (expected.equalsIgnoreCase(actual)) {
            return true;
        }
        // Only the part that differs is compared, since both may be as long as the request.
        int common = Math.min(expected.length(), actual.length());
        int start = 0;
        while (start < common && expected.charAt(start) == actual.charAt(start)) {
            start++;
        }
        int tail = Math.max(0, common - start - 2);
        String ours = expected.substring(start, expected.length() - tail);
        String theirs = actual.substring(start, actual.length() - tail);
        return Math.abs(ours.length() - theirs.length()) <= 1
                && expected.endsWith(actual.substring(actual.length() - tail))
                && Suggestions.distance(ours, theirs) == 1;
    }

    private @Nullable Mismatch read(PathForm form, DecodedPath spelling) {
        return form.read(spelling, form.signature().newValues(), budget);
    }

    private LosingRoute<T> lostByConstraint(T value, Mismatch.FailedConstraint failed) {
        return new LosingRoute<>(value, Flaw.CONSTRAINT, failed.parameter(), failed.constraint(), failed.value());
    }

    private LosingRoute<T> miss(T value, Flaw flaw, @Nullable String expected, @Nullable String actual) {
        return new LosingRoute<>(value, flaw, null, expected, actual);
    }
}
