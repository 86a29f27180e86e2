package dev.beacon.web;

import dev.beacon.annotated.AnnotatedControllers;
import dev.beacon.annotated.Ruling;
import dev.beacon.condition.SpringMapping;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Asks the table about a servlet request, and settles whether Beacon or another part of the application answers it.
 * Filters and mappings all ask here, and so agree.
 */
public final class Routing {

    private final LiveTable tables;
    private final DispatcherServlets servlets;
    private final OtherMappings others;
    private final AnnotatedControllers controllers;
    private final CorsRules cors;
    private volatile @Nullable ServedTable latest;

    /**
     * The decision about a request, as it was made for a filter.
     *
     * @param ruling see {@link ServedTable#rule}
     * @param reached whether a route won, and no earlier mapping takes the request
     * @param byConditions the table's match if it depended on headers, which a later filter may change
     */
    record Decision(
            DispatcherType dispatch,
            RequestLine line,
            Match match,
            @Nullable Ruling ruling,
            boolean reached,
            @Nullable Match byConditions) {

        boolean isAbout(HttpServletRequest request, RequestPath path) {
            return dispatch == request.getDispatcherType()
                    && line.equals(RequestLine.of(request, path, match.table()))
                    && (byConditions == null
                            || isSame(byConditions, match.table().decide(line, request)));
        }

        private static boolean isSame(Match one, Match other) {
            return Objects.equals(one.route(), other.route()) && one.getStatus() == other.getStatus();
        }
    }

    public Routing(
            ApplicationContext context,
            LiveTable tables,
            DispatcherServlets servlets,
            AnnotatedControllers controllers,
            CorsRules cors) {
        this.tables = tables;
        this.servlets = servlets;
        this.others = new OtherMappings(context);
        this.controllers = controllers;
        this.cors = cors;
    }

    /**
     * For a filter: the match of the route that will serve the request, or {@code null} where none will. The request
     * keeps this match up to its handler, even if the routes are reloaded meanwhile.
     */
    public @Nullable Match answering(HttpServletRequest request) {
        RequestPath path = pathInFilter(request);
        if (path == null) {
            return null;
        }
        Match resumed = RequestState.of(request).resumed(request, path);
        if (resumed != null) {
            return resumed.isFound() ? resumed : null;
        }
        Decision decision = decideInFilter(request, path);
        return decision.reached() && decision.match().isFound() ? decision.match() : null;
    }

    /**
     * For a filter: whether no route serves the request and Beacon answers it, with a fallback, a redirect, a 405, the
     * answer to OPTIONS or the refusal of the route that won. It is false for a plain 404, which Beacon passes on.
     */
    public boolean answersMiss(HttpServletRequest request) {
        RequestPath path = pathInFilter(request);
        if (path == null || request.getDispatcherType() == DispatcherType.ERROR) {
            return false;
        }
        Match resumed = RequestState.of(request).resumed(request, path);
        if (resumed != null) {
            return !resumed.isFound();
        }
        Decision decision = decideInFilter(request, path);
        Match match = decision.match();
        if (isBeacons(decision.ruling())) {
            return !match.isFound() && !others.answerEarlier(request, path);
        }
        return match.route() == null && match.hasAnswer() && !others.serveAnywhere(match, request, path);
    }

    /** The path that the {@code DispatcherServlet} parsed for this dispatch. */
    static RequestPath dispatchedPath(HttpServletRequest request) {
        return request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath path
                ? path
                : ServletRequestPathUtils.parseAndCache(request);
    }

    /** The path of a request that is bound for Beacon's servlet and can be read, else {@code null}. */
    @Nullable
    RequestPath pathInFilter(HttpServletRequest request) {
        if (!tables.isReady() || !servlets.receive(request)) {
            return null;
        }
        try {
            return ServletRequestPathUtils.parse(request);
        } catch (IllegalArgumentException brokenEscape) {
            return null;
        }
    }

    /** Decides once, for all filters and mappings that see the request unchanged. */
    Decision decideInFilter(HttpServletRequest request, RequestPath path) {
        RequestState state = RequestState.of(request);
        Decision decision = state.decision;
        if (decision == null || !decision.isAbout(request, path)) {
            ServedTable served = current();
            RequestLine line = RequestLine.of(request, path, served.table());
            Match match = served.table().decide(line, request);
            Match byConditions = served.table().asksConditions(line) ? match : null;
            Ruling ruling = served.rule(match, line, request, path);
            match = ruling == null ? match : ruling.match();
            boolean reached = isBeacons(ruling) && match.route() != null && !others.answerEarlier(request, path);
            decision = new Decision(request.getDispatcherType(), line, match, ruling, reached, byConditions);
            state.decision = decision;
        }
        return decision;
    }

    private static boolean isBeacons(@Nullable Ruling ruling) {
        return ruling == null || ruling.isBeacons();
    }

    OtherMappings others() {
        return others;
    }

    SpringMapping spring() {
        return controllers.spring();
    }

    ServedTable current() {
        ServedTable served = latest;
        return served != null && served.table().equals(tables.current()) ? served : takeUpNewTable();
    }

    private synchronized ServedTable takeUpNewTable() {
        RouteTable table = tables.current();
        ServedTable served = latest;
        if (served == null || !served.table().equals(table)) {
            served = new ServedTable(table, controllers.overlaps(table), cors);
            latest = served;
        }
        return served;
    }
}
