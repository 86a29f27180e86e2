package dev.beacon.annotated;

import static java.util.Objects.requireNonNull;

import dev.beacon.condition.Probe;
import dev.beacon.condition.SpringMapping;
import dev.beacon.match.Hit;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.server.RequestPath;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;

/**
 * Decides one request among routes and annotated methods. Between a route and a method, Beacon's precedence holds.
 * Among methods, mounted or not, Spring's own conditions choose as they do in {@code AbstractHandlerMethodMapping}.
 */
final class Contest {

    /** A path whose mapping a request fits, and that mapping narrowed to what the request fits. */
    record Fit(
            AnnotatedPath path,
            RequestMappingInfo matched,
            @Nullable Set<MediaType> producible) {

        static Fit of(AnnotatedPath path, RequestMappingInfo matched) {
            Set<MediaType> producible = matched.getProducesCondition().getProducibleMediaTypes();
            return new Fit(path, matched, producible.isEmpty() ? null : Collections.unmodifiableSet(producible));
        }
    }

    private final Overlaps overlaps;
    private final SpringMapping spring;
    private final RouteTable table;
    private final Match found;
    private final RequestLine line;
    private final RequestPath path;
    private final HttpServletRequest request;

    private @Nullable List<AnnotatedPath> candidates;
    private @Nullable List<Hit<CompiledRoute>> hits;

    Contest(
            Overlaps overlaps,
            SpringMapping spring,
            Match found,
            RequestLine line,
            HttpServletRequest request,
            RequestPath path) {
        this.overlaps = overlaps;
        this.spring = spring;
        this.table = found.table();
        this.found = found;
        this.line = line;
        this.path = path;
        this.request = spring.prepare(request, path);
    }

    /**
     * Decides among the rivals alone if one of them fits, and else in full. {@code atPath} are the rivals whose path
     * fits.
     */
    @Nullable
    Ruling decide(Rivals rivals, long atPath) {
        List<Fit> best = rivals.choose(atPath, request, this::best);
        return best.isEmpty() || (overlaps.hasOwnRoutes() && isLessSpecific(best.get(0))) ? decide() : choose(best);
    }

    @Nullable
    Ruling decide() {
        try {
            if (found.tooCostly()) {
                return null;
            }
            Hit<CompiledRoute> own = ownRoute();
            if (own != null && !isOutranked(own)) {
                return own.value().equals(found.route()) ? null : Ruling.answer(table.admit(own, line, request));
            }
            if (!overlaps.hasMounts()) {
                return own != null ? Ruling.standAside(found) : withOtherMethods();
            }
            return spring.isCustomized() ? askSpring() : choose(best(candidates()));
        } finally {
            ProducesRequestCondition.clearMediaTypesAttribute(request);
        }
    }

    private boolean isLessSpecific(Fit fit) {
        return fit.path().route() != found.route()
                && fit.path()
                                .form()
                                .compareSpecificity(requireNonNull(found.hit()).form())
                        > 0;
    }

    /** The best of Beacon's own routes, unless a mounted one that fits comes before it. */
    private @Nullable Hit<CompiledRoute> ownRoute() {
        Hit<CompiledRoute> first = found.hit();
        if (first == null || !first.value().handler().isMounted()) {
            return first;
        }
        for (Hit<CompiledRoute> hit :
                overlaps.hasOwnRoutes() ? table.findAll(line, request) : List.<Hit<CompiledRoute>>of()) {
            if (!hit.value().handler().isMounted()) {
                return hit;
            }
            if (candidates().stream().anyMatch(each -> each.route() == hit.value() && each.match(request) != null)) {
                return null;
            }
        }
        return null;
    }

    /**
     * Whether an annotated method beats this route. Those of {@code mount} and moved ones do not count, since the tree
     * has already ranked them.
     */
    private boolean isOutranked(Hit<CompiledRoute> hit) {
        for (AnnotatedPath rival : candidates()) {
            if (rival.route() == null || (rival.mounted().isOfPackage() && !rival.moved())) {
                int comparison = rival.form().compareSpecificity(hit.form());
                if ((comparison < 0 || (comparison == 0 && !winsTie(hit.value(), rival)))
                        && rival.match(request) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * Whether the route wins against an equally specific method. As a rule the method does, as it did before Beacon.
     */
    private boolean winsTie(CompiledRoute route, AnnotatedPath rival) {
        return rival.isBootErrorPage()
                || route.getDomain() != null
                || (line.method().equals("HEAD")
                        && route.getMethods().contains("HEAD")
                        && !rival.httpMethods().names().contains("HEAD"));
    }

    /** The one that Spring chooses, and any that tie with it. For a preflight, it is all that fit, the best first. */
    private List<Fit> best(List<AnnotatedPath> paths) {
        List<Fit> fits = new ArrayList<>(2);
        for (AnnotatedPath each : paths) {
            RequestMappingInfo matched = each.match(request);
            if (matched != null && (!each.moved() || hitOf(each) != null)) {
                fits.add(Fit.of(each, matched));
            }
        }
        if (fits.size() > 1) {
            // Spring looks no further once a mapping has the request's path literally.
            String lookupPath = spring.lookupPath(request);
            if (fits.stream()
                    .anyMatch(fit -> fit.path().mapping().getDirectPaths().contains(lookupPath))) {
                fits.removeIf(fit -> !fit.path().mapping().getDirectPaths().contains(lookupPath)
                        && !fit.path().hasDomain());
            }
            fits.sort(this::compare);
            Fit first = fits.get(0);
            if (!CorsUtils.isPreFlightRequest(request)) {
                fits.subList(1, fits.size()).removeIf(fit -> compare(first, fit) != 0);
            }
        }
        ProducesRequestCondition.clearMediaTypesAttribute(request);
        return fits;
    }

    private int compare(Fit one, Fit other) {
        int order = Boolean.compare(other.path().hasDomain(), one.path().hasDomain());
        if (order == 0) {
            order = one.matched().compareTo(other.matched(), request);
        }
        // Spring cannot see a scope's domain or constraints, so its tie between moved methods is the tree's to settle.
        return order != 0 ? order : Integer.compare(placeInTree(one.path()), placeInTree(other.path()));
    }

    private int placeInTree(AnnotatedPath each) {
        for (int i = 0; each.moved() && i < hits().size(); i++) {
            if (each.isOf(hits().get(i))) {
                return i;
            }
        }
        return Integer.MAX_VALUE;
    }

    private Ruling choose(List<Fit> fits) {
        if (fits.isEmpty()) {
            return refuse();
        }
        Fit best = fits.get(0);
        CompiledRoute route = best.path().route();
        if (route == null || (fits.size() > 1 && !best.path().moved() && isAmbiguous(fits, route))) {
            return Ruling.standAside(table.notFound(line));
        }
        AnnotatedPath chosen = best.path();
        Match match = matchOf(chosen, () -> variablesOf(chosen));
        return serve(match, new Exposure(spring, best, match));
    }

    private Map<String, String> variablesOf(AnnotatedPath chosen) {
        PathPattern.PathMatchInfo values =
                requireNonNull(chosen.parsed()).matchAndExtract(path.pathWithinApplication());
        return values == null ? Map.of() : values.getUriVariables();
    }

    /** Spring throws for a tie, and may have an answer of its own for a preflight that fits several methods. */
    private boolean isAmbiguous(List<Fit> fits, CompiledRoute best) {
        return !CorsUtils.isPreFlightRequest(request)
                || (best.cors() == null
                        && fits.stream().anyMatch(fit -> fit.path().method().hasCrossOrigin()));
    }

    /** A customized mapping chooses among its methods by itself. It no longer has those that moved. */
    private Ruling askSpring() {
        List<Fit> moved =
                best(candidates().stream().filter(AnnotatedPath::moved).toList());
        if (!moved.isEmpty() && !isOutranked(requireNonNull(hitOf(moved.get(0).path())))) {
            return choose(moved);
        }
        Probe probe = new Probe(request, path);
        HandlerMethod handler;
        try {
            handler = spring.lookUp(probe);
        } catch (Exception refusal) {
            // Spring throws it again when it has its turn.
            return refuse();
        }
        Object pattern = probe.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
        AnnotatedPath chosen = handler == null ? null : overlaps.inPlace(MethodKey.of(handler), pattern);
        if (chosen == null) {
            return refuse();
        }
        return serve(matchOf(chosen, probe::uriVariables), served -> {
            Exception badVersion = spring.resolveVersion(served);
            if (badVersion != null) {
                throw badVersion;
            }
            probe.copyChangesTo(served);
            return null;
        });
    }

    /** The match of the path's route, whose checks then see the same values as the method. */
    private Match matchOf(AnnotatedPath chosen, Supplier<Map<String, String>> variables) {
        Hit<CompiledRoute> first = found.hit();
        boolean isFirst = first != null && chosen.isOf(first);
        boolean isPlain = chosen.plain() && !spring.isCustomized();
        if (isFirst && (chosen.moved() || isPlain)) {
            return found;
        }
        if (isPlain && first != null) {
            return table.admit(chosen.hitAt(path.pathWithinApplication()), line);
        }
        // A spelling that only Spring can read would shake off the middleware of a when.
        Hit<CompiledRoute> hit = isFirst || chosen.moved() || !table.whens().isEmpty() ? hitOf(chosen) : chosen.blank();
        if (hit == null || table.isTooLong(line)) {
            return table.notFound(line);
        }
        return table.admit(chosen.moved() ? hit : hit.with(variables.get()), line);
    }

    /** Where Beacon has no route to give, Spring picks the same method and the {@link MountGuard} refuses it. */
    private static Ruling serve(Match match, Ruling.MappingStep exposure) {
        return match.isFound()
                ? new Ruling(match, true, exposure)
                : new Ruling(match, match.route() != null, Ruling.NOTHING);
    }

    /** No method fits. The answer is Spring's, unless the table has something of its own to say. */
    private Ruling refuse() {
        boolean isWrongMethod = !found.getAllowedMethods().isEmpty();
        if (found.refusal() != null || (isWrongMethod && hasOwnAnswerToWrongMethod())) {
            return withOtherMethods();
        }
        Set<RequestMappingInfo> partial = new LinkedHashSet<>();
        boolean anyMoved = false;
        for (AnnotatedPath each : candidates()) {
            if (!each.moved() || hitsOfAnyMethod().stream().anyMatch(each::isOf)) {
                partial.add(each.mapping());
                anyMoved |= each.moved();
            }
        }
        Match miss = found.route() != null || isWrongMethod ? table.notFound(line) : found;
        return new Ruling(miss, false, anyMoved ? served -> spring.handleNoMatch(partial, request) : Ruling.NOTHING);
    }

    private boolean hasOwnAnswerToWrongMethod() {
        return found.target() != null
                || hitsOfAnyMethod().stream()
                        .map(Hit::value)
                        .anyMatch(route -> !route.handler().isMounted() || route.cors() != null);
    }

    /**
     * Adds the annotated methods' HTTP methods to Beacon's 405. Left to itself, Spring's mapping would throw a 405 that
     * lists only its own, before Beacon's mapping of misses is asked.
     */
    private Ruling withOtherMethods() {
        Set<String> methods = new TreeSet<>();
        for (AnnotatedPath each : candidates()) {
            if (!each.moved() && each.fitsPath(request)) {
                if (each.httpMethods().accepts(line.method())) {
                    return Ruling.standAside(found);
                }
                methods.addAll(each.httpMethods().names());
            }
        }
        if (found.refusal() != null) {
            return Ruling.answer(found);
        }
        if (methods.contains("GET")) {
            methods.add("HEAD");
        }
        return methods.isEmpty() ? Ruling.standAside(found) : Ruling.answer(found.allowing(methods));
    }

    private @Nullable Hit<CompiledRoute> hitOf(AnnotatedPath each) {
        Hit<CompiledRoute> first = found.hit();
        return first != null && each.isOf(first)
                ? first
                : hits().stream().filter(each::isOf).findFirst().orElse(null);
    }

    private List<Hit<CompiledRoute>> hits() {
        if (hits == null) {
            hits = table.findAll(line);
        }
        return hits;
    }

    private List<Hit<CompiledRoute>> hitsOfAnyMethod() {
        Set<String> methods = new TreeSet<>(found.getAllowedMethods());
        methods.add(line.method());
        candidates().forEach(each -> methods.addAll(each.httpMethods().names()));
        return methods.stream()
                .flatMap(method -> table.findAll(line.withMethod(method)).stream())
                .toList();
    }

    private List<AnnotatedPath> candidates() {
        if (candidates == null) {
            candidates = overlaps.candidates(path);
        }
        return candidates;
    }
}
