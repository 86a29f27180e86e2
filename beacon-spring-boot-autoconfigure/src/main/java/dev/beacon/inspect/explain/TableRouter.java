package dev.beacon.inspect.explain;

import dev.beacon.Endpoint;
import dev.beacon.Explanation;
import dev.beacon.Route;
import dev.beacon.RouteMatch;
import dev.beacon.Router;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.serve.Routing;
import dev.beacon.serve.link.Links;
import dev.beacon.serve.link.SignedLinks;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RequestLine;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The {@link Router} over whichever table is being served. */
public final class TableRouter implements Router {

    private final LiveTable tables;
    private final Links links;
    private final SignedLinks signer;
    private final AccessReports access;
    private final Routing routing;
    private final Explainer explainer;

    public TableRouter(LiveTable tables, Links links, SignedLinks signer, Explainer explainer) {
        this.tables = tables;
        this.links = links;
        this.signer = signer;
        this.access = explainer.access();
        this.routing = explainer.routing();
        this.explainer = explainer;
    }

    @Override
    public RouteMatch go(String method, String url, Map<String, String> headers) {
        return routing.matchOfRoutes(routing.asReceived(RequestLine.parse(method, url), headers), headers);
    }

    @Override
    public Explanation explain(String method, String url, Map<String, String> headers) {
        return explainer.explain(url, RequestLine.parse(method, url), headers);
    }

    @Override
    public List<Route> getRoutes() {
        return Collections.unmodifiableList(tables.current().routes());
    }

    @Override
    public List<Endpoint> getEndpoints() {
        return access.current().endpoints();
    }

    public AccessReports accessReports() {
        return access;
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
        return links.toSignedRoute(name, values, link -> signer.sign(name, link, validity));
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
