package dev.beacon.inspect.access;

import dev.beacon.path.Coverage;
import dev.beacon.path.PathForm;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.handler.MountedHandler;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.handler.MappedInterceptor;

/**
 * A handler that a mount or an optional prefix has moved: its endpoint {@code before} the move, and {@code now}.
 */
record Move(CompiledRoute route, Mapped before, Mapped now) {

    static Move of(CompiledRoute route, Mapped now) {
        Mapped before = route.handler() instanceof MountedHandler mounted
                ? now.at(mounted.path().form(), MountedHandler.methodsOf(mounted.mapping()))
                : now.at(shortest(route), route.methods());
        return new Move(route, before, now);
    }

    /** An optional part at the end, as in {@code /posts(/:page)}, stays below the path, and so does not count. */
    static boolean hasOptionalPrefix(CompiledRoute route) {
        List<PathForm> forms = route.pattern().forms();
        return forms.size() > 1
                && !forms.get(0).shape().startsWith(shortest(route).shape());
    }

    private static PathForm shortest(CompiledRoute route) {
        List<PathForm> forms = route.pattern().forms();
        return forms.get(forms.size() - 1);
    }

    Optional<Admission> ruleLeftBehind(AccessSurvey survey) {
        return now.forms().stream()
                .flatMap(form -> now.reachingMethods().stream().flatMap(method -> rulesLeft(form, method, survey)))
                .findFirst();
    }

    private Stream<Admission> rulesLeft(PathForm form, String method, AccessSurvey survey) {
        boolean hadMethod = before.reachingMethods().contains(method);
        if (hadMethod && isOldPath(form)) {
            return Stream.empty();
        }
        Admission audience = survey.admission(now, form, method);
        Set<Admission> newRules = rules(now, form, method, survey).keySet();
        return (hadMethod ? List.of(method) : before.reachingMethods())
                .stream()
                        .flatMap(old -> rules(before, oldPath(), old, survey).entrySet().stream())
                        .filter(rule -> !stillHolds(rule.getKey(), rule.getValue(), audience, newRules))
                        .map(Map.Entry::getKey);
    }

    private Map<Admission, Likelihood> rules(Mapped endpoint, PathForm form, String method, AccessSurvey survey) {
        Map<Admission, Likelihood> rules = new LinkedHashMap<>(survey.urlRules(endpoint, form, method));
        // A when that covers only some of a route's own paths is reported with the other mistakes of a when.
        if (now.forms().stream().noneMatch(this::isOldPath)) {
            rules.putAll(survey.whenRules(endpoint, form, method));
        }
        return rules;
    }

    /**
     * Whether an old URL's rule still protects the handler. {@code selected} says if it covered all old URLs or only some.
     */
    private boolean stillHolds(Admission rule, Likelihood selected, Admission audience, Set<Admission> newRules) {
        if (!route.getAuth().isEmpty() && !audience.isPlainlyWiderThan(rule)) {
            return true;
        }
        // The application's own code may decide by the URL, so the same rule need not give the same answer.
        if (rule.isUnreadable()) {
            return false;
        }
        // A rule for only some old URLs, such as /files/secret within /files/{name}, needs a like rule for some new
        // ones.
        return audience.isAsNarrowAs(rule)
                || (selected == Likelihood.SOMETIMES && newRules.stream().anyMatch(other -> other.isAsNarrowAs(rule)));
    }

    Optional<Object> interceptorLeftBehind(List<MappedInterceptor> all) {
        if (!route.getAuth().isEmpty()) {
            return Optional.empty();
        }
        return all.stream()
                .filter(mapped ->
                        now.forms().stream().anyMatch(form -> !isOldPath(form) && !stillRuns(mapped, form, all)))
                .<Object>map(MappedInterceptor::getInterceptor)
                .findFirst();
    }

    /** One interceptor may be registered several times, with other patterns. */
    private boolean stillRuns(MappedInterceptor mapped, PathForm form, List<MappedInterceptor> all) {
        Coverage old = coverage(mapped, oldPath());
        return all.stream()
                .filter(other -> other.getInterceptor().equals(mapped.getInterceptor()))
                .anyMatch(other -> coverage(other, form).compareTo(old) >= 0);
    }

    private PathForm oldPath() {
        return before.forms().get(0);
    }

    private boolean isOldPath(PathForm form) {
        return form.shape().equals(oldPath().shape());
    }

    @Override
    public String toString() {
        return "%s moves %s from %s %s to %s"
                .formatted(
                        route.handler().isMounted() ? "This mount" : "An optional prefix",
                        now.handler(),
                        before.methods(),
                        before.path(),
                        route);
    }

    private static Coverage coverage(MappedInterceptor interceptor, PathForm form) {
        Coverage included = widest(interceptor.getIncludePathPatterns(), form, Coverage.ALL);
        return switch (widest(interceptor.getExcludePathPatterns(), form, Coverage.NONE)) {
            case NONE -> included;
            case PART -> included.and(Coverage.PART);
            case ALL -> Coverage.NONE;
        };
    }

    private static Coverage widest(String @Nullable [] patterns, PathForm form, Coverage withoutPatterns) {
        return Stream.ofNullable(patterns)
                .flatMap(Stream::of)
                .flatMap(pattern -> Mapped.formsOf(pattern).stream())
                .map(pattern -> Coverage.of(pattern, form))
                .max(Comparator.naturalOrder())
                .orElse(withoutPatterns);
    }
}
