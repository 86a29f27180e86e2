package dev.beacon.match;

import dev.beacon.match.Candidate.AddedRoute;
import dev.beacon.match.LosingRoute.Flaw;
import dev.beacon.pattern.HostPattern;
import dev.beacon.pattern.Mismatch;
import dev.beacon.pattern.RequestPath;
import dev.beacon.pattern.constraint.StepBudget;
import dev.beacon.support.Suggestions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Lets every form read one request, and keeps those that lose for a single reason. */
final class NearMisses<T> {

    private static final int MOST = 20;

    /** Other domains come last: in a table of many, they would crowd out the routes of the request's own. */
    private static final List<Flaw> CLOSEST_FIRST =
            List.of(Flaw.OUTRANKED, Flaw.METHOD, Flaw.CONSTRAINT, Flaw.TRAILING_SLASH, Flaw.SPELLING, Flaw.DOMAIN);

    private record Finding<T>(Candidate candidate, LosingRoute<T> miss) {}

    private final String method;
    private final String givenHost;
    private final @Nullable String host;
    private final int port;
    private final RequestPath path;
    private final StepBudget budget = new StepBudget();
    private final Map<Mismatch.OtherLiteral, Boolean> typos = new HashMap<>();

    NearMisses(String method, String host, int port, RequestPath path) {
        this.method = method;
        this.givenHost = host;
        this.host = HostPattern.canonical(host);
        this.port = port;
        this.path = path;
    }

    List<LosingRoute<T>> among(List<Candidate> candidates, @Nullable AddedRoute winner) {
        List<Finding<T>> findings = new ArrayList<>();
        for (Candidate candidate : candidates) {
            LosingRoute<T> miss = judgeWithinBudget(candidate);
            if (miss != null) {
                findings.add(new Finding<>(candidate, miss));
            }
        }
        findings.sort(Comparator.comparing((Finding<T> finding) ->
                        CLOSEST_FIRST.indexOf(finding.miss().flaw()))
                .thenComparing(Finding::candidate, Candidate.precedence(method)));
        Set<Integer> told = new HashSet<>(winner == null ? Set.of() : Set.of(winner.order()));
        List<LosingRoute<T>> misses = new ArrayList<>();
        for (Finding<T> finding : findings) {
            if (misses.size() < MOST && told.add(finding.candidate().route.order())) {
                misses.add(finding.miss());
            }
        }
        return misses;
    }

    private @Nullable LosingRoute<T> judgeWithinBudget(Candidate candidate) {
        try {
            return judge(candidate);
        } catch (StepBudget.Exhausted ex) {
            // Nothing is known of this route, but those that need no budget can still be judged.
            return null;
        }
    }

    private @Nullable LosingRoute<T> judge(Candidate candidate) {
        Mismatch ofHost = candidate.readHost(host, port, candidate.signature.newValues(), budget);
        Mismatch ofPath = read(candidate, path);
        if (!candidate.methods.accepts(method)) {
            return ofHost == null && ofPath == null
                    ? miss(candidate, Flaw.METHOD, String.join(", ", new TreeSet<>(candidate.methods.names())), method)
                    : null;
        }
        Mismatch worse = ofPath instanceof Mismatch.OtherLiteral ? ofPath : Mismatch.worse(ofHost, ofPath);
        if (worse instanceof Mismatch.FailedConstraint refusal) {
            return new LosingRoute<>(
                    value(candidate), Flaw.CONSTRAINT, refusal.parameter(), refusal.constraint(), refusal.value());
        }
        if (ofHost != null) {
            return ofPath == null ? otherDomain(candidate) : null;
        }
        return ofPath == null ? miss(candidate, Flaw.OUTRANKED, null, null) : otherPath(candidate, ofPath);
    }

    private LosingRoute<T> otherDomain(Candidate candidate) {
        boolean hasPort = candidate.host != null && candidate.host.port() != HostPattern.ANY_PORT;
        String actual = hasPort ? givenHost + ":" + port : givenHost;
        return miss(candidate, Flaw.DOMAIN, candidate.route.pattern().domain(), actual);
    }

    private @Nullable LosingRoute<T> otherPath(Candidate candidate, Mismatch mismatch) {
        if (mismatch instanceof Mismatch.OtherLiteral literal) {
            return typos.computeIfAbsent(literal, NearMisses::isTypo)
                            && read(candidate, path.with(literal.index(), literal.expected())) == null
                    ? miss(candidate, Flaw.SPELLING, literal.expected(), literal.actual())
                    : null;
        }
        RequestPath other = path.otherSpelling();
        return other != null && read(candidate, other) == null
                ? miss(candidate, Flaw.TRAILING_SLASH, null, null)
                : null;
    }

    private static boolean isTypo(Mismatch.OtherLiteral literal) {
        String expected = literal.expected();
        String actual = literal.actual();
        return expected.equalsIgnoreCase(actual)
                || (Math.abs(expected.length() - actual.length()) <= 1 && Suggestions.distance(expected, actual) == 1);
    }

    private @Nullable Mismatch read(Candidate candidate, RequestPath spelling) {
        return candidate.form.read(spelling, candidate.signature.newValues(), budget);
    }

    private LosingRoute<T> miss(Candidate candidate, Flaw flaw, @Nullable String expected, @Nullable String actual) {
        return new LosingRoute<>(value(candidate), flaw, null, expected, actual);
    }

    @SuppressWarnings("unchecked") // A RouteTree<T> holds only routes that were added with a T.
    private T value(Candidate candidate) {
        return (T) candidate.route.value();
    }
}
