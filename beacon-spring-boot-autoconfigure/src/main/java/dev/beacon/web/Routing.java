package dev.beacon.web;

import dev.beacon.annotated.AnnotatedControllers;
import dev.beacon.annotated.MountedHandler;
import dev.beacon.annotated.Ruling;
import dev.beacon.annotated.SpringMapping;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.util.ServletRequestPathUtils;

/** Decides whether a request is Beacon's. Filters and mappings all ask here, and so agree. */
public final class Routing implements RequestRouting {

    private static final String DECISION = Routing.class.getName() + ".decision";

    private final LiveTable tables;
    private final DispatcherServlets servlets;
    private final OtherMappings others;
    private final AnnotatedControllers controllers;
    private final Function<RouteTable, ServedTable> serve;

    /**
     * What a filter was told, kept for the rest of the request.
     *
     * @param ruling who answers, where an annotated controller may
     * @param reached whether the request gets as far as Beacon's mapping; {@code false} if it has no winner
     */
    record Decision(
            DispatcherType dispatch,
            RequestLine line,
            Match match,
            @Nullable Ruling ruling,
            boolean reached) {

        boolean isAbout(HttpServletRequest request, RequestPath path) {
            return dispatch == request.getDispatcherType()
                    && line.equals(RequestLines.of(request, path, match.table()));
        }
    }

    public Routing(
            LiveTable tables,
            DispatcherServlets servlets,
            OtherMappings others,
            AnnotatedControllers controllers,
            CorsRules cors) {
        this.tables = tables;
        this.servlets = servlets;
        this.others = others;
        this.controllers = controllers;
        this.serve = table -> new ServedTable(table, controllers.overlaps(table), cors);
    }

    @Override
    public @Nullable Match answering(HttpServletRequest request) {
        RequestPath path = pathInFilter(request);
        if (path == null) {
            return null;
        }
        Match resumed = AsyncResumption.of(request, path);
        if (resumed != null) {
            return resumed.isFound() ? resumed : null;
        }
        Decision decision = decide(request, path);
        return decision.reached() && decision.match().isFound() ? decision.match() : null;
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

    /** Decides for a filter, and keeps the decision. */
    Decision decide(HttpServletRequest request, RequestPath path) {
        Decision decision = kept(request, path);
        if (decision == null) {
            RouteTable table = tables.current();
            RequestLine line = RequestLines.of(request, path, table);
            Match match = table.match(line);
            Ruling ruling = rule(match, line, request, path);
            match = ruling == null ? match : ruling.match();
            boolean reached = (ruling == null || ruling.isBeacons())
                    && match.route() != null
                    && !others.answerEarlier(request, path);
            decision = new Decision(request.getDispatcherType(), line, match, ruling, reached);
            request.setAttribute(DECISION, decision);
        }
        return decision;
    }

    private static @Nullable Decision kept(HttpServletRequest request, RequestPath path) {
        return request.getAttribute(DECISION) instanceof Decision decision && decision.isAbout(request, path)
                ? decision
                : null;
    }

    /** Who answers the request, and with which match. */
    Ruling rule(HttpServletRequest request, RequestPath path) {
        Decision kept = kept(request, path);
        RouteTable table = tables.current();
        RequestLine line = RequestLines.of(request, path, table);
        Match match = kept != null ? kept.match() : table.match(line);
        Ruling ruling = kept != null ? kept.ruling() : rule(match, line, request, path);
        return ruling != null ? ruling : new Ruling(match, true, served -> null);
    }

    private @Nullable Ruling rule(Match match, RequestLine line, HttpServletRequest request, RequestPath path) {
        CompiledRoute route = match.route();
        if (request.getDispatcherType() == DispatcherType.ERROR
                && !isErrorPage(match)
                && (route == null || !MountedHandler.isInPlace(route))) {
            return new Ruling(match, false, served -> null);
        }
        if (match.memo() instanceof BeaconHandlerMethod) {
            return null;
        }
        ServedTable served = served(match.table());
        return route != null && match.isFound() && !served.route(route).isContested()
                ? null
                : served.overlaps().rule(match, line, request, path);
    }

    /** A route may be an error page, but one such as {@code /:page} was not meant as one. */
    private static boolean isErrorPage(Match match) {
        PathForm form = match.form();
        return match.isFound()
                && form != null
                && (form.segments().isEmpty() || form.segments().get(0).kind() == Segment.Kind.LITERAL);
    }

    /** The handler of the match's route or fallback, if it has one. The table remembers those that are settled. */
    @Nullable
    BeaconHandlerMethod handler(Match match) {
        if (match.memo() instanceof BeaconHandlerMethod settled) {
            return settled;
        }
        CompiledRoute target = match.target();
        if (target == null) {
            return null;
        }
        ServedRoute route = served(match.table()).route(target);
        BeaconHandlerMethod handler = route.handler(match.targetForm());
        if (route.isSettled()) {
            match.remember(handler);
        }
        return handler;
    }

    private ServedTable served(RouteTable table) {
        return table.derived(ServedTable.class, serve);
    }

    SpringMapping spring() {
        return controllers.spring();
    }
}
