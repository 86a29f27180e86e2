package dev.beacon.inspect.rules;

import dev.beacon.inspect.access.Admission;
import dev.beacon.inspect.access.Likelihood;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.inspect.access.MappingTraits.Leniency;
import dev.beacon.inspect.access.Requests;
import dev.beacon.inspect.access.ServletSetup;
import dev.beacon.inspect.access.ServletSetup.Part;
import dev.beacon.path.PathForm;
import dev.beacon.path.SpringPath;
import dev.beacon.security.Internals;
import dev.beacon.support.Texts;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;

/**
 * The ways in which a request gets to a handler while the URL rules see another method or path. If a filter drops a
 * trailing slash after Spring Security has run, {@code GET /admin/} reaches {@code /admin} without meeting its rule.
 */
final class Detours {

    private static final PathForm EVERY_PATH = SpringPath.parse("/**").form();
    private static final Set<String> HIDDEN_METHODS = Set.of("PUT", "PATCH", "DELETE");
    private static final Set<String> PATH_GETTERS = Set.of("getRequestURI", "getServletPath", "getPathInfo");

    /** {@code sent} gives what the rules may see of the requests that a handler gets. */
    private record Detour(String reason, Function<Requests, Stream<Requests>> sent) {}

    /** Requests as the rules see them, and why they get to the handler all the same. */
    private record Way(Requests requests, List<String> reasons) {}

    private final List<Detour> byFilters = new ArrayList<>();
    private final Map<String, UrlRules> byServletPath;
    private final MatcherReader matchers;

    /**
     * Reads what may change a request once Spring Security has seen it.
     *
     * @param lateFilters the filters that run after the URL rules
     * @param byServletPath the rules as they hold within each further dispatcher servlet
     */
    Detours(List<Part> lateFilters, Map<String, UrlRules> byServletPath, MatcherReader matchers) {
        this.byServletPath = byServletPath;
        this.matchers = matchers;
        lateFilters.forEach(this::add);
    }

    /**
     * Whom {@code rules} let in, directly or by a detour. If only a detour lets an anonymous caller in, the result is
     * unreadable.
     */
    Admission decide(UrlRules rules, Requests requests) {
        Admission direct = rules.decide(requests);
        Mapped endpoint = requests.endpoint();
        if (endpoint == null || direct.anonymous().compareTo(Likelihood.SOMETIMES) >= 0) {
            return direct;
        }
        if (byFilters.isEmpty()
                && byServletPath.isEmpty()
                && endpoint.mapping().leniencies().isEmpty()) {
            return direct;
        }
        List<Way> ways = waysTo(endpoint, requests);
        Admission widest = direct;
        for (Way way : ways.subList(1, ways.size())) {
            widest = widen(widest, rules.decide(way.requests), way.reasons);
        }
        for (Map.Entry<String, UrlRules> servlet : byServletPath.entrySet()) {
            for (Way way : endpoint.isOutsideMvc() ? List.<Way>of() : ways) {
                String reason = "the DispatcherServlet at " + servlet.getKey() + "/* serves it too";
                widest = widen(widest, servlet.getValue().decide(way.requests), with(way.reasons, reason));
            }
        }
        return widest;
    }

    private static Admission widen(Admission known, Admission other, List<String> reasons) {
        if (other.text().equals(known.text()) || other.isAsNarrowAs(known) || known.anonymous() != Likelihood.NEVER) {
            return known;
        }
        return known.orElse(other, Likelihood.UNREADABLE)
                .named("%s, but %s as %s".formatted(known.text(), other.operand(), String.join(" and ", reasons)));
    }

    /** The direct way, and then each combination of detours. */
    private List<Way> waysTo(Mapped endpoint, Requests requests) {
        List<Way> ways = new ArrayList<>(List.of(new Way(requests, List.of())));
        List<Detour> detours = new ArrayList<>();
        endpoint.mapping().leniencies().forEach(leniency -> detours.add(of(leniency)));
        detours.addAll(byFilters);
        for (Detour detour : detours) {
            ways.addAll(ways.stream()
                    .flatMap(way -> detour.sent
                            .apply(way.requests)
                            .map(sent -> new Way(sent, with(way.reasons, detour.reason))))
                    .toList());
        }
        return ways;
    }

    private static Detour of(Leniency leniency) {
        return switch (leniency) {
            case ANY_CASE ->
                new Detour("Spring MVC ignores letter case", requests -> Stream.of(requests.withAnyCase()));
            case TRAILING_SLASH ->
                new Detour(
                        "Spring MVC accepts a trailing slash",
                        requests -> withSlash(requests.form()).map(requests::withForm));
            case UNREADABLE -> new Detour("Spring MVC matches paths in a way of the application's", Detours::anyPath);
        };
    }

    private void add(Part filter) {
        String late = Texts.nameOfClass(filter.type()) + " %s after Spring Security";
        if (HiddenHttpMethodFilter.class.isAssignableFrom(filter.type())) {
            byFilters.add(new Detour(
                    late.formatted("changes the method of a POST"),
                    requests -> HIDDEN_METHODS.contains(requests.method())
                            ? Stream.of(requests.sentAs("POST", requests.form()))
                            : Stream.empty()));
        } else if (filter.type() == UrlHandlerFilter.class) {
            Selector trimmed = trimmedBy(filter.instance());
            byFilters.add(new Detour(
                    late.formatted("drops a trailing slash"),
                    requests -> withSlash(requests.form())
                            .filter(form -> trimmed.selects(requests) != Likelihood.NEVER)
                            .map(form -> requests.sentAs(requests.method(), form))));
        } else if (ServletSetup.isOwnFilter(filter.type().getName())) {
            Set<String> overridden = overriddenByWrappers(filter.type());
            if (overridden.contains("getMethod")) {
                byFilters.add(new Detour(
                        late.formatted("may change the method"),
                        requests ->
                                Mapped.HTTP_METHODS.stream().map(method -> requests.sentAs(method, requests.form()))));
            }
            if (!Collections.disjoint(overridden, PATH_GETTERS)) {
                byFilters.add(new Detour(late.formatted("may change the path"), Detours::anyPath));
            }
        }
    }

    /** The paths for which the filter passes a changed request on. A redirect makes a new one, which meets the rules. */
    private Selector trimmedBy(@Nullable Object filter) {
        if (filter == null || !(Internals.fieldIfPresent(filter, "handlers") instanceof Map<?, ?> handlers)) {
            return Selector.ANY;
        }
        return Selector.anyOf(handlers.entrySet().stream()
                .filter(handler -> !handler.getKey().getClass().getSimpleName().startsWith("Redirect"))
                .flatMap(handler -> ((Collection<?>) handler.getValue()).stream())
                .map(pattern -> matchers.ofPath(StringUtils.trimTrailingCharacter(pattern.toString(), '/'), true))
                .toList());
    }

    /** The methods of a request that the wrappers within a filter's class override. */
    private static Set<String> overriddenByWrappers(Class<?> filter) {
        return Stream.of(filter.getNestMembers())
                .filter(type -> filter.equals(type.getEnclosingClass()))
                .filter(HttpServletRequestWrapper.class::isAssignableFrom)
                .flatMap(wrapper -> Stream.of(wrapper.getDeclaredMethods()))
                .map(Method::getName)
                .collect(Collectors.toSet());
    }

    private static Stream<PathForm> withSlash(PathForm form) {
        return form.trailingSlash() || form.segments().isEmpty() || form.endsInWildcard()
                ? Stream.empty()
                : Stream.of(SpringPath.parse(SpringPath.write(form) + "/").form());
    }

    private static Stream<Requests> anyPath(Requests requests) {
        return Stream.of(requests.sentAs(requests.method(), EVERY_PATH));
    }

    private static List<String> with(List<String> reasons, String reason) {
        return Stream.concat(reasons.stream(), Stream.of(reason)).toList();
    }
}
