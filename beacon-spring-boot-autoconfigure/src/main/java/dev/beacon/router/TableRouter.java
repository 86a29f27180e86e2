package dev.beacon.router;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.access.AccessReports;
import dev.beacon.link.Links;
import dev.beacon.match.LosingRoute;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TrailingSlash;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The {@link Router} over whichever table is being served. */
public final class TableRouter implements Router {

    private final LiveTable tables;
    private final Links links;
    private final AccessReports access;

    public TableRouter(LiveTable tables, Links links, AccessReports access) {
        this.tables = tables;
        this.links = links;
        this.access = access;
    }

    @Override
    public RouteMatch go(String method, String url) {
        return go(tables.current(), RequestLine.parse(method, url));
    }

    /** Under {@code trailing-slash: accept}, a filter gives a served request the route's spelling. So does this. */
    private static Match go(RouteTable table, RequestLine request) {
        Match match = table.decide(request);
        String spelling = match.otherSpelling();
        return spelling != null && table.settings().trailingSlash() == TrailingSlash.ACCEPT
                ? table.decide(request.withPath(spelling))
                : match;
    }

    @Override
    public Explanation explain(String method, String url) {
        RouteTable table = tables.current();
        RequestLine request = RequestLine.parse(method, url);
        Match match = go(table, request);
        List<NearMiss> nearMisses = table.nearMisses(request).stream()
                .filter(miss -> !miss.value().equals(match.route()))
                .map(miss -> describe(miss, request, match))
                .toList();
        return new Explanation(request.method(), url, match, nearMisses);
    }

    private static NearMiss describe(LosingRoute<CompiledRoute> miss, RequestLine request, Match match) {
        CompiledRoute route = miss.value();
        String text = switch (miss.flaw()) {
            case OUTRANKED ->
                "fits too, but " + (match.route() != null ? match.route() : "the redirect") + " comes first";
            case METHOD -> "does not serve " + Texts.printable(request.method());
            case DOMAIN -> "is on " + route.getDomain() + ", not " + Texts.quote(request.host());
            case CONSTRAINT ->
                "%s must match %s, which %s does not"
                        .formatted(miss.parameter(), miss.expected(), Texts.quote(miss.actual()));
            case TRAILING_SLASH -> "differs in the trailing slash";
            case SPELLING -> "has " + Texts.quote(miss.expected()) + ", not " + Texts.quote(miss.actual());
        };
        // The matcher does not know the API, and names its flaws as the API names its reasons.
        return new NearMiss(route, Explanation.Reason.valueOf(miss.flaw().name()), text);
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
    public String urlTo(String path) {
        return links.toPath(path);
    }

    @Override
    public void reload() {
        tables.reload();
    }
}
