package dev.beacon.inspect.explain;

import dev.beacon.Endpoint;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.Explanation.Reason;
import dev.beacon.Route;
import dev.beacon.inspect.access.AccessSurvey;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.path.DecodedPath;
import dev.beacon.path.tree.LosingRoute;
import dev.beacon.path.tree.NearMisses;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.condition.Choice;
import dev.beacon.table.condition.SpringMapping;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the endpoints that came close to one request, and says why each lost. */
record NearMissSearch(
        RequestLine line, HttpServletRequest request, Match match, AccessSurvey survey, SpringMapping spring) {

    /**
     * A path's last segment. It does not match one that is optional, or has a slash in its constraint.
     */
    private static final Pattern LAST_SEGMENT = Pattern.compile("/((?:[^/{}()]|\\{[^/{}]*+})++)$");

    List<NearMiss> amongRoutes() {
        RouteTable table = match.table();
        List<CompiledRoute> fitting = new ArrayList<>(table.asksConditions(line) ? table.contenders(line) : List.of());
        fitting.addAll(table.mountedAt(line));
        Map<Route, NearMiss> misses = new LinkedHashMap<>();
        fitting.forEach(route -> misses.put(route, byConditions(route)));
        for (LosingRoute<CompiledRoute> miss : table.nearMisses(line)) {
            misses.computeIfAbsent(miss.value(), route -> byPath(miss, endpointOf(route), route));
        }
        misses.remove(match.route());
        return List.copyOf(misses.values());
    }

    /** For a request that nothing serves. */
    List<NearMiss> amongOtherEndpoints() {
        DecodedPath path = DecodedPath.parse(line.uri(), line.start());
        if (path == null || match.table().isTooLong(line)) {
            return List.of();
        }
        // Static files are mapped to every path, and so would be close to every request.
        List<Mapped> others = survey.inventory().endpoints().stream()
                .filter(other -> other.route() == null && !other.path().equals("/**"))
                .toList();
        return new NearMisses<Mapped>(line.method(), line.host(), line.port(), path, true)
                .among(others, other -> other.forms().get(0), Mapped::methods).stream()
                        .map(miss -> byPath(miss, survey.assess(miss.value()), null))
                        .toList();
    }

    private Endpoint endpointOf(Route route) {
        return survey.assess(Objects.requireNonNull(survey.inventory().find(route)));
    }

    /** For a route whose method and path fit. */
    private NearMiss byConditions(CompiledRoute route) {
        Endpoint endpoint = endpointOf(route);
        Choice choice = new Choice(spring, request);
        if (!choice.fits(route.conditions())) {
            return new NearMiss(endpoint, route, Reason.CONDITION, choice.describeUnmet(route.conditions()));
        }
        Exception failure = match.conditionFailure();
        return failure == null
                ? fitting(endpoint, route)
                : new NearMiss(
                        endpoint, route, Reason.CONDITION, "fits, but the version is refused: " + failure.getMessage());
    }

    private NearMiss byPath(LosingRoute<?> miss, Endpoint endpoint, @Nullable Route route) {
        BiFunction<Reason, String, NearMiss> lost = (reason, detail) -> new NearMiss(endpoint, route, reason, detail);
        String method = "does not serve " + Texts.printable(line.method());
        String typo = "has " + Texts.quote(miss.expected()) + ", not " + Texts.quote(miss.actual());
        return switch (miss.flaw()) {
            case OUTRANKED -> fitting(endpoint, route);
            case METHOD -> lost.apply(Reason.METHOD, method);
            case DOMAIN -> lost.apply(Reason.DOMAIN, "is on " + miss.expected() + ", not " + Texts.quote(line.host()));
            case CONSTRAINT -> lost.apply(Reason.CONSTRAINT, refusedValue(miss, endpoint));
            case TRAILING_SLASH -> lost.apply(Reason.TRAILING_SLASH, "differs in the trailing slash");
            case SPELLING -> lost.apply(Reason.SPELLING, typo);
            case SPELLING_AND_METHOD -> lost.apply(Reason.SPELLING, typo + ", and " + method);
            case MISSING_SEGMENT -> lost.apply(Reason.MISSING_SEGMENT, missingSegment(endpoint));
        };
    }

    /**
     * For an endpoint whose path and method fit. A route lost to another answer; any other endpoint lacked a file or a
     * condition.
     */
    private NearMiss fitting(Endpoint endpoint, @Nullable Route route) {
        if (route != null) {
            Object first = match.route() != null ? match.route() : match.getRedirect() != null ? "the redirect" : null;
            return new NearMiss(
                    endpoint,
                    route,
                    Reason.OUTRANKED,
                    "fits too, but " + Objects.requireNonNullElse(first, "another answer") + " comes first");
        }
        return endpoint.getKind() == Endpoint.Kind.STATIC
                ? new NearMiss(endpoint, null, Reason.MISSING_FILE, "has no such file")
                : new NearMiss(
                        endpoint, null, Reason.CONDITION, "needs other headers, query parameters or media types");
    }

    /** Beacon makes up a name such as {@code _1} for Spring's {@code ?}, which would mean nothing to the reader. */
    private static String refusedValue(LosingRoute<?> miss, Endpoint endpoint) {
        String name = String.valueOf(miss.parameter());
        return name.startsWith("_") && !endpoint.toString().contains(name)
                ? "has a wildcard that " + Texts.quote(miss.actual()) + " does not fit"
                : "%s must match %s, which %s does not".formatted(name, miss.expected(), Texts.quote(miss.actual()));
    }

    /** Quotes the segment as its author wrote it. */
    private static String missingSegment(Endpoint endpoint) {
        Matcher last = LAST_SEGMENT.matcher(endpoint.getPath());
        return "has one more segment" + (last.find() ? ", " + Texts.quote(last.group(1)) : "");
    }
}
