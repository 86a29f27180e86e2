package dev.beacon.table;

import dev.beacon.Explanation;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.support.Mistake;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The {@link Router} over whichever table is being served. */
public final class TableRouter implements Router {

    private final LiveTable tables;
    private final Urls urls;

    public TableRouter(LiveTable tables, Urls urls) {
        this.tables = tables;
        this.urls = urls;
    }

    @Override
    public RouteMatch go(String method, String url) {
        return go(tables.current(), RequestLine.parse(method, url));
    }

    private static Match go(RouteTable table, RequestLine asked) {
        RequestLine request = asked;
        Match match = table.match(request);
        String redirect = match.getRedirect();
        if (redirect != null && match.route() == null && table.settings().trailingSlash() == TrailingSlash.ACCEPT) {
            request = request.withPath(
                    RequestLine.parse(request.method(), redirect).path());
            match = table.match(request);
        }
        List<Match> fallbacks = table.fallbacks(request, match);
        return fallbacks.isEmpty() ? match : fallbacks.get(0);
    }

    @Override
    public Explanation explain(String method, String url) {
        RouteTable table = tables.current();
        RequestLine request = RequestLine.parse(method, url);
        Match match = go(table, request);
        List<Explanation.NearMiss> nearMisses = table.nearMisses(request).stream()
                .filter(miss -> !miss.value().equals(match.route()))
                .map(miss -> Explainer.describe(miss, request, match))
                .toList();
        return new Explanation(request.method(), url, match, nearMisses);
    }

    @Override
    public List<Route> getRoutes() {
        return Collections.unmodifiableList(tables.current().routes());
    }

    @Override
    public boolean hasRoute(String name) {
        return tables.current().named().containsKey(name);
    }

    @Override
    public CompiledRoute getRoute(String name) {
        Map<String, CompiledRoute> named = tables.current().named();
        CompiledRoute route = named.get(name);
        if (route == null) {
            throw new IllegalArgumentException("No route is named " + Texts.quote(name) + ". "
                    + Suggestions.didYouMean(name, named.keySet(), "Name one with withName."));
        }
        return route;
    }

    @Override
    public String url(String name, Map<String, ?> values) {
        return url(name, values, false);
    }

    @Override
    public String absoluteUrl(String name, Map<String, ?> values) {
        return url(name, values, true);
    }

    private String url(String name, Map<String, ?> values, boolean absolute) {
        CompiledRoute route = getRoute(name);
        try {
            return urls.of(route.pattern().fill(values), route.secure(), absolute);
        } catch (Mistake mistake) {
            throw new IllegalArgumentException(Texts.printable(
                    "No URL for the route '%s' (%s). %s".formatted(name, route.getPath(), mistake.getMessage())));
        }
    }

    @Override
    public String urlTo(String path) {
        return urls.ofPath(path);
    }

    @Override
    public void reload() {
        tables.reload();
    }
}
