package dev.beacon.web;

import dev.beacon.annotated.AnnotatedControllers;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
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
    private final Function<RouteTable, ServedTable> serve;

    /**
     * What a filter was told, kept for the rest of the request.
     *
     * @param claim the match, where Beacon answers ahead of the annotated controllers
     * @param reached whether the request gets as far as Beacon's mapping; {@code false} if it has no winner
     */
    record Decision(
            DispatcherType dispatch,
            RequestLine line,
            Match match,
            @Nullable Match claim,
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
        this.serve = table -> new ServedTable(table, controllers.overlaps(), cors);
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
            Match claim = claim(match, request, path);
            boolean reached = claim != null && claim.route() != null && !others.answerEarlier(request, path);
            decision = new Decision(request.getDispatcherType(), line, match, claim, reached);
            request.setAttribute(DECISION, decision);
        }
        return decision;
    }

    private static @Nullable Decision kept(HttpServletRequest request, RequestPath path) {
        return request.getAttribute(DECISION) instanceof Decision decision && decision.isAbout(request, path)
                ? decision
                : null;
    }

    /** The match that Beacon answers with ahead of the annotated controllers, if any. */
    @Nullable
    Match claim(HttpServletRequest request, RequestPath path) {
        Decision kept = kept(request, path);
        return kept != null ? kept.claim() : claim(matchAnew(request, path), request, path);
    }

    /** The match, whoever answers. */
    Match match(HttpServletRequest request, RequestPath path) {
        Decision kept = kept(request, path);
        return kept != null ? kept.match() : matchAnew(request, path);
    }

    private Match matchAnew(HttpServletRequest request, RequestPath path) {
        RouteTable table = tables.current();
        return table.match(RequestLines.of(request, path, table));
    }

    private @Nullable Match claim(Match match, HttpServletRequest request, RequestPath path) {
        if (request.getDispatcherType() == DispatcherType.ERROR && !isErrorPage(match)) {
            return null;
        }
        if (match.memo() instanceof BeaconHandlerMethod) {
            return match;
        }
        CompiledRoute winner = match.route();
        PathForm form = match.form();
        if (winner != null && form != null) {
            ServedTable served = served(match.table());
            boolean contested = !match.isFound() || served.route(winner).isContested();
            return contested && served.overlaps().outranks(winner, form, request, path) ? null : match;
        }
        if (!match.getAllowedMethods().isEmpty()) {
            // The annotated mapping would throw a 405 with its own methods alone, before any later mapping is asked.
            Set<String> more = served(match.table()).overlaps().otherMethods(request, path);
            return more.isEmpty() ? null : match.allowing(more);
        }
        return match.tooCostly() ? match : null;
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
}
