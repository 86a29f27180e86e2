package dev.beacon.table.chain;

import dev.beacon.table.handler.RouteInputs.Needs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The auth checks and middleware that run before a handler. Immutable. */
public final class Chain {

    public static final Chain EMPTY = new Chain(List.of(), List.of(), 0);

    private final List<Step> steps;
    private final List<Check> gated;
    private final int publicMarks;

    private final List<Step> running;
    private final List<Check> checks;

    /**
     * The checks run where {@link Step#AUTH} stands, or else first. A repeated step or check keeps its first position.
     */
    public Chain(List<Step> steps, List<Check> checks, int publicMarks) {
        this.steps = distinct(steps, Step::key);
        this.gated = distinct(checks, Check::key);
        this.publicMarks = publicMarks;
        this.running = throttlesBeforeChecks(withGate(this.steps, gated));
        List<Check> all = new ArrayList<>();
        for (Step step : running) {
            if (step.middleware() instanceof Step.Gate gate) {
                all.addAll(gate.checks());
            }
        }
        this.checks = distinct(all, Check::key);
    }

    /** The names of the middleware, in running order. */
    public List<String> middleware() {
        return steps.stream().map(Step::name).toList();
    }

    /** The checks in words, outermost first. */
    public List<String> auth() {
        return checks.stream().map(Check::description).toList();
    }

    /** Whether the answer of a check may depend on this parameter of the route. */
    public boolean isReadByCheck(String parameter) {
        return checks.stream().anyMatch(check -> check.needs().canRead(parameter));
    }

    /** Whether there is nothing to run. */
    public boolean isEmpty() {
        return running.isEmpty();
    }

    /** Whether this is marked {@code withoutAuth} and has no check. */
    public boolean isPublic() {
        return publicMarks > 0 && checks.isEmpty();
    }

    /** Whether the two run the same checks. */
    public boolean hasSameAuth(Chain other) {
        return checks.size() == other.checks.size() && checks.stream().allMatch(other::has);
    }

    /**
     * This chain followed by {@code other}'s checks and middleware, each still running once. An {@code auth} in {@code
     * other} marks the place of its own checks only, so it never delays this chain's checks.
     */
    public Chain then(Chain other) {
        if (other.isEmpty()) {
            return this;
        }
        List<Check> added = other.gated.stream().filter(check -> !has(check)).toList();
        List<Step> addedSteps = new ArrayList<>(other.steps);
        List<Check> allChecks = new ArrayList<>(gated);
        int marked = addedSteps.indexOf(Step.AUTH);
        if (marked > 0 && !added.isEmpty()) {
            addedSteps.set(marked, Step.gate(added));
        } else {
            addedSteps.remove(Step.AUTH);
            allChecks.addAll(added);
        }
        return new Chain(join(steps, addedSteps), allChecks, publicMarks);
    }

    /**
     * The steps of {@code outer} and then those of {@code inner}, except that {@code inner}'s checks never wait for a
     * middleware that {@code outer} did not itself list before {@code auth}. That middleware could be a cache, and answer
     * an unchecked caller. So {@code [cache]} and {@code [token, auth, audit]} give {@code [token, auth, cache, audit]}.
     * A leading {@code log} stays first, since it never answers.
     */
    public static List<Step> join(List<Step> outer, List<Step> inner) {
        List<Step> added = new ArrayList<>(distinct(inner, Step::key));
        if (outer.contains(Step.AUTH)) {
            added.remove(Step.AUTH);
        }
        int place = afterLastAuth(outer);
        while (place < outer.size() && outer.get(place).isLog()) {
            place++;
        }
        int early = afterLastAuth(added);
        List<Step> all = new ArrayList<>(outer);
        all.addAll(place, added.subList(0, early));
        all.addAll(added.subList(early, added.size()));
        return all;
    }

    private static int afterLastAuth(List<Step> steps) {
        int end = steps.size();
        while (end > 0 && !steps.get(end - 1).isAuth()) {
            end--;
        }
        return end;
    }

    /** This chain after that of an outer mount. Only its own {@code withoutAuth} marks it as public. */
    public Chain inside(Chain outer) {
        Chain whole = outer.then(this);
        return outer.isEmpty() ? this : new Chain(whole.steps, whole.gated, publicMarks);
    }

    /** A declaration's chain as text alone, or {@code null} where it holds a lambda or an instance. */
    public @Nullable Flat flat() {
        List<String> names = new ArrayList<>();
        Map<String, List<String>> definitions = new LinkedHashMap<>();
        for (Step step : steps) {
            String text = step.text();
            String alias = step.alias();
            if (text == null) {
                return null;
            }
            names.add(alias == null ? text : alias);
            if (alias != null) {
                definitions.put(alias, List.of(text));
            }
        }
        List<String> texts =
                checks.stream().map(Check::text).filter(Objects::nonNull).toList();
        return texts.size() == checks.size() ? new Flat(names, texts, definitions) : null;
    }

    /** What its checks and the keys of its throttles take from a route. */
    public Stream<Needs> needs() {
        return Stream.concat(checks.stream().map(Check::needs), steps.stream().map(Step::needs));
    }

    public boolean isThrottled() {
        return steps.stream().anyMatch(Step::isThrottle);
    }

    public List<Step> steps() {
        return steps;
    }

    /** The steps, with a gate for the checks among them. */
    public List<Step> running() {
        return running;
    }

    public List<Check> checks() {
        return checks;
    }

    /** How many of the declarations that made this chain say {@code withoutAuth}. */
    public int publicMarks() {
        return publicMarks;
    }

    /** Descriptions cannot tell this, since two lambdas may share one. */
    public boolean has(Check check) {
        return checks.stream().anyMatch(own -> own.key().equals(check.key()));
    }

    private static List<Step> withGate(List<Step> steps, List<Check> checks) {
        if (checks.isEmpty()) {
            return steps;
        }
        List<Step> running = new ArrayList<>(steps);
        int marked = steps.indexOf(Step.AUTH);
        if (marked < 0) {
            running.add(0, Step.gate(checks));
        } else {
            running.set(marked, Step.gate(checks));
        }
        return List.copyOf(running);
    }

    /**
     * Moves each throttle without a key ahead of the first checks, so that it limits wrong guesses at a PIN too. A log
     * that stood before it moves along, and so still shows the 429. A throttle with a key stays, since a stranger could
     * use up the allowance of somebody else's key.
     */
    private static List<Step> throttlesBeforeChecks(List<Step> steps) {
        List<Step> ahead = new ArrayList<>();
        List<Step> behind = new ArrayList<>();
        for (Step step : steps) {
            if (behind.isEmpty() && !(step.middleware() instanceof Step.Gate)) {
                ahead.add(step);
            } else if (step.kind() == Step.Kind.THROTTLE_WITHOUT_KEY) {
                behind.stream().filter(Step::isLog).forEach(ahead::add);
                behind.removeIf(Step::isLog);
                ahead.add(step);
            } else {
                behind.add(step);
            }
        }
        ahead.addAll(behind);
        return List.copyOf(ahead);
    }

    public static <T> List<T> distinct(List<T> items, Function<T, Object> key) {
        Set<Object> seen = new HashSet<>();
        return items.stream().filter(item -> seen.add(key.apply(item))).toList();
    }

    /**
     * A chain as text alone. One declaration with this middleware and auth, inheriting nothing, runs the same.
     *
     * @param middleware names for {@code withMiddleware}, in order
     * @param auth texts for {@code withAuth}, outermost first; {@link Check#SIGNED_IN_TEXT} stands for {@code withAuth()}
     * @param definitions the names in {@code middleware} that must be defined, with their members. Within one table a name
     *     always has the same members. They keep a throttle shared between the routes that share it now.
     */
    public record Flat(List<String> middleware, List<String> auth, Map<String, List<String>> definitions) {}
}
