package dev.beacon.inspect.explain;

import dev.beacon.Endpoint;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.access.AccessSurvey;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.path.DecodedPath;
import dev.beacon.path.tree.LosingRoute;
import dev.beacon.path.tree.NearMisses;
import dev.beacon.serve.Answer;
import dev.beacon.serve.Answer.ByBeacon;
import dev.beacon.serve.Answer.ByHandler;
import dev.beacon.serve.Answer.ByStatus;
import dev.beacon.serve.DispatcherServlets;
import dev.beacon.serve.Routing;
import dev.beacon.support.Outcome;
import dev.beacon.support.Outcome.CloseEndpoint;
import dev.beacon.support.Outcome.Responder;
import dev.beacon.table.DescribedRequest;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Works out what the whole application does with a request: its filters, every handler mapping, and its rules. */
public record Outcomes(Routing routing, AccessReports access, DispatcherServlets servlets) {

    /** {@code match} and {@code closeRoutes} are what the routes alone make of the request. */
    Outcome<Endpoint> of(RequestLine asked, Map<String, String> headers, Match match, List<NearMiss> closeRoutes) {
        RequestLine line = asked;
        Answer dispatch = routing.foresee(DescribedRequest.of(line, headers));
        String spelling = dispatch instanceof ByBeacon beacons ? beacons.match().acceptedSpelling() : null;
        if (spelling != null) {
            line = line.withPath(spelling);
            dispatch = routing.foresee(DescribedRequest.of(line, headers));
        }
        if (dispatch instanceof ByHandler to && to.lacksFile().get()) {
            dispatch = Answer.notFound();
        }
        AccessSurvey survey = access.survey(match.table());
        Mapped serving = null;
        if (dispatch instanceof ByHandler to) {
            serving = survey.inventory().find(to.mapping(), to.handler(), to.pattern(), line.method());
            if (serving != null && !serving.methods().accepts(line.method())) {
                dispatch = otherMethod(serving, line.method());
                serving = null;
            }
        } else if (dispatch instanceof ByBeacon beacons && beacons.match().isFound()) {
            serving = survey.inventory().find(beacons.match().route());
        }

        FiltersInFront filters = new FiltersInFront(
                servlets.container(), servlets.prefix() + line.path(), survey.filtersOf(serving, line));
        boolean served = serving != null || dispatch instanceof ByHandler;
        List<String> notes = new ArrayList<>(filters.notes(served));
        List<CloseEndpoint<Endpoint>> close = new ArrayList<>();
        for (NearMiss miss : closeRoutes) {
            Mapped route = survey.inventory().find(miss.route());
            if (route != null) {
                close.add(
                        new CloseEndpoint<>(survey.assess(route), miss.reason().name(), miss.detail()));
            }
        }
        if (filters.answer()) {
            return new Outcome<>(Responder.FILTER, null, null, Set.of(), notes, close);
        }
        if (!served && match.route() == null) {
            close.addAll(closeEndpoints(survey, line, match));
        }
        Endpoint endpoint = serving == null ? null : survey.assess(serving, line);
        if (dispatch instanceof ByHandler) {
            if (match.route() != null) {
                notes.add("The route " + match.route() + " fits too, but this endpoint comes first.");
            }
            return new Outcome<>(Responder.SPRING, endpoint, null, Set.of(), notes, close);
        }
        ByStatus answer = dispatch instanceof ByBeacon beacons
                ? new ByStatus(beacons.match().getStatus(), beacons.match().getAllowedMethods(), null)
                : (ByStatus) dispatch;
        boolean asMatched = answer.status() == match.getStatus()
                && (dispatch instanceof ByBeacon || (match.getError() != null && match.target() == null));
        Responder by = asMatched ? Responder.BEACON : Responder.SPRING;
        return new Outcome<>(by, endpoint, served ? null : answer.status(), answer.allowedMethods(), notes, close);
    }

    /** Static files and view controllers are mapped for every method, and check it themselves. */
    private static Answer otherMethod(Mapped endpoint, String method) {
        Set<String> allowed = new TreeSet<>(endpoint.reachingMethods());
        boolean isOptions = method.equals("OPTIONS");
        if (isOptions) {
            allowed.add(method);
        }
        return new ByStatus(isOptions ? 200 : 405, allowed, null);
    }

    private static List<CloseEndpoint<Endpoint>> closeEndpoints(AccessSurvey survey, RequestLine line, Match match) {
        DecodedPath path = DecodedPath.parse(line.uri(), line.start());
        if (path == null || match.table().isTooLong(line)) {
            return List.of();
        }
        // What takes every path, as static files do, is close to every request.
        List<Mapped> others = survey.inventory().endpoints().stream()
                .filter(other -> other.route() == null && !other.path().equals("/**"))
                .toList();
        return new NearMisses<Mapped>(line.method(), line.host(), line.port(), path, true)
                .among(others, other -> other.forms().get(0), Mapped::methods).stream()
                        .map(miss -> close(miss, survey.assess(miss.value()), line))
                        .toList();
    }

    private static CloseEndpoint<Endpoint> close(LosingRoute<Mapped> miss, Endpoint endpoint, RequestLine line) {
        if (miss.flaw() != LosingRoute.Flaw.OUTRANKED) {
            return new CloseEndpoint<>(endpoint, Flaws.reason(miss).name(), Flaws.describe(miss, line));
        }
        String lack = endpoint.getKind() == Endpoint.Kind.STATIC
                ? "has no such file"
                : "needs other headers, query parameters or media types";
        return new CloseEndpoint<>(endpoint, "CONSTRAINT", lack);
    }
}
