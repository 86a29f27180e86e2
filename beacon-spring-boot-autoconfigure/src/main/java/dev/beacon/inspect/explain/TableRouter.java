package dev.beacon.inspect.explain;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.path.tree.LosingRoute;
import dev.beacon.serve.Answer;
import dev.beacon.serve.link.Links;
import dev.beacon.serve.link.SignedLinks;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.DescribedRequest;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.condition.Choice;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@link Router} over whichever table is being served. */
public final class TableRouter implements Router {

    private final LiveTable tables;
    private final Links links;
    private final SignedLinks signer;
    private final AccessReports access;
    private final AnnotatedControllers controllers;
    private final @Nullable Outcomes outcomes;

    /** Without {@code outcomes} there is no application, and explanations know the routes alone. */
    public TableRouter(
            LiveTable tables,
            Links links,
            SignedLinks signer,
            AccessReports access,
            AnnotatedControllers controllers,
            @Nullable Outcomes outcomes) {
        this.outcomes = outcomes;
        this.tables = tables;
        this.links = links;
        this.signer = signer;
        this.access = access;
        this.controllers = controllers;
    }

    @Override
    public RouteMatch go(String method, String url, Map<String, String> headers) {
        return go(tables.current(), RequestLine.parse(method, url), headers);
    }

    /** Under {@code trailing-slash: accept}, a filter gives a served request the route's spelling. So does this. */
    private Match go(RouteTable table, RequestLine request, Map<String, String> headers) {
        Match match = decide(table, request, headers);
        String spelling = match.acceptedSpelling();
        return spelling == null ? match : decide(table, request.withPath(spelling), headers);
    }

    private Match decide(RouteTable table, RequestLine line, Map<String, String> headers) {
        HttpServletRequest request = DescribedRequest.of(line, headers);
        Match found = table.decide(line, request);
        if (outcomes == null || !table.hasMountsInPlace()) {
            return found;
        }
        // Spring chooses among mounted methods. Like the table, this says nothing of controllers that are not mounted.
        Answer answer = outcomes.routing().foresee(request);
        if (answer instanceof Answer.ByBeacon beacons) {
            return beacons.match();
        }
        return answer instanceof Answer.ByStatus springs && found.route() == null && table.knowsPath(line)
                ? Match.answeredBySpring(table, line, springs.status(), springs.allowedMethods(), springs.cause())
                : found;
    }

    @Override
    public Explanation explain(String method, String url, Map<String, String> headers) {
        RouteTable table = tables.current();
        RequestLine request = RequestLine.parse(method, url);
        Match match = go(table, request, headers);
        Map<Route, NearMiss> nearMisses = new LinkedHashMap<>();
        if (table.asksConditions(request)) {
            Choice choice = table.choice(DescribedRequest.of(request, headers));
            table.contenders(request).forEach(route -> nearMisses.put(route, describe(route, choice, match)));
        }
        for (CompiledRoute mounted : table.mountedAt(request)) {
            nearMisses.put(mounted, describeMounted(mounted, DescribedRequest.of(request, headers), match));
        }
        table.nearMisses(request).forEach(miss -> nearMisses.putIfAbsent(miss.value(), describe(miss, request, match)));
        nearMisses.remove(match.route());
        List<NearMiss> close = List.copyOf(nearMisses.values());
        Match whole = outcomes == null ? match : new ExplainedMatch(match, outcomes.of(request, headers, match, close));
        return new Explanation(request.method(), url, whole, close);
    }

    private NearMiss describeMounted(CompiledRoute route, HttpServletRequest request, Match match) {
        return describe(route, new Choice(controllers.spring(), request), match);
    }

    private static NearMiss describe(CompiledRoute route, Choice choice, Match match) {
        if (!choice.fits(route.conditions())) {
            return new NearMiss(route, Explanation.Reason.CONSTRAINT, choice.describeUnmet(route.conditions()));
        }
        Exception failure = match.conditionFailure();
        return failure != null
                ? new NearMiss(
                        route,
                        Explanation.Reason.CONSTRAINT,
                        "fits, but the version is refused: " + failure.getMessage())
                : new NearMiss(route, Explanation.Reason.OUTRANKED, outranked(match));
    }

    private static String outranked(Match match) {
        return "fits too, but " + (match.route() != null ? match.route() : "the redirect") + " comes first";
    }

    private static NearMiss describe(LosingRoute<CompiledRoute> miss, RequestLine request, Match match) {
        boolean fits = miss.flaw() == LosingRoute.Flaw.OUTRANKED;
        return new NearMiss(miss.value(), Flaws.reason(miss), fits ? outranked(match) : Flaws.describe(miss, request));
    }

    @Override
    public List<Route> getRoutes() {
        return Collections.unmodifiableList(tables.current().routes());
    }

    @Override
    public List<Endpoint> getEndpoints() {
        return access.current().endpoints();
    }

    @Override
    public boolean hasRoute(String name) {
        return tables.current().hasRoute(name);
    }

    @Override
    public Route getRoute(String name) {
        return tables.current().route(name);
    }

    @Override
    public String url(String name, Map<String, ?> values) {
        return links.toRoute(name, values, false);
    }

    @Override
    public String absoluteUrl(String name, Map<String, ?> values) {
        return links.toRoute(name, values, true);
    }

    @Override
    public String signedUrl(String name, Map<String, ?> values, Duration validity) {
        return links.toRoute(name, values, true, link -> signer.sign(name, link, validity));
    }

    @Override
    public String urlTo(String path) {
        return links.toPath(path);
    }

    @Override
    public void reload() {
        tables.reload();
    }
}
