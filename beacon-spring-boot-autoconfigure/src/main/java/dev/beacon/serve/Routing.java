package dev.beacon.serve;

import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.condition.Probe;
import dev.beacon.table.condition.SpringMapping;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Tells who answers a request. The handler mapping, servlet filters, {@code go} and {@code explain} all ask here, and so
 * agree. It is among the table's checks so that it takes up each new table.
 */
public final class Routing implements TableCheck {

    private final ApplicationContext context;
    private final DispatcherServlets servlets;
    private final OtherMappings others;
    private final AnnotatedControllers controllers;
    private final CorsRules cors;
    private volatile @Nullable ServedTable latest;

    public Routing(
            ApplicationContext context, DispatcherServlets servlets, AnnotatedControllers controllers, CorsRules cors) {
        this.context = context;
        this.servlets = servlets;
        this.others = new OtherMappings(context);
        this.controllers = controllers;
        this.cors = cors;
    }

    @Override
    public void accepted(RouteTable table) {
        MountedCors.install(table, controllers, this);
        controllers.handOver(table, () -> latest = new ServedTable(table, controllers, cors));
    }

    /** Who would answer the request, without running anything. Its URI must be one that Beacon's servlet gets. */
    public Answer foresee(HttpServletRequest request) {
        RequestPath path = parse(request);
        return path == null ? new Answer.ByStatus(400, Set.of(), null) : foresee(current(request), request, path);
    }

    private Answer foresee(ServedTable served, HttpServletRequest request, RequestPath path) {
        Probe probe = new Probe(request, path) {
            @Override
            public @Nullable ServletContext getServletContext() {
                return servlets.container();
            }
        };
        return new DryRun(served, others, probe, path).answer();
    }

    /**
     * For a security matcher: the match of the route that will serve the request, or of Beacon's answer at a route's own
     * path, such as a 405. Else it is null. From now on, the dispatch is refused if it changes before it is served.
     */
    public @Nullable Match judge(HttpServletRequest request) {
        RequestPath path = pathInFilter(request);
        if (path == null) {
            return null;
        }
        RequestState state = RequestState.of(request);
        Match resumed = state.resumed(request, path);
        if (resumed != null) {
            return resumed.isAtRoutePath() ? resumed : null;
        }
        Judgement earlier = state.judgementOf(request);
        if (earlier != null && earlier.request().equals(request) && earlier.isFor(request, path)) {
            return earlier.match();
        }
        ServedTable served = current(request);
        // Most requests that are none of Beacon's need no question to the other mappings.
        boolean mayBeBeacons =
                served.hasMounts() || served.decide(request, path).isAtRoutePath();
        Match match = mayBeBeacons ? foresee(served, request, path).match() : null;
        Judgement judgement = new Judgement(
                request.getDispatcherType(),
                request.getMethod(),
                path.pathWithinApplication().value(),
                request,
                served,
                match != null && match.isAtRoutePath() ? match : null);
        state.judgement = earlier == null ? judgement : earlier.followedBy(judgement);
        return judgement.match();
    }

    /** For a filter: what Beacon's own mapping makes of the request, or null if that mapping will not see it. */
    public @Nullable Match decide(HttpServletRequest request) {
        RequestPath path = pathInFilter(request);
        return path == null ? null : current(request).decide(request, path);
    }

    /** The match of a handler that a mapping has chosen: one of Beacon's own, or a mounted method. Else null. */
    @Nullable
    Match matchOf(@Nullable Object handler, HttpServletRequest request) {
        if (!(handler instanceof HandlerMethod method) || latest == null) {
            return null;
        }
        BeaconHandlerMethod own = BeaconHandlerMethod.behind(method);
        if (own != null) {
            return own.matchOf(request);
        }
        if (!isInUse()) {
            return null;
        }
        RequestState state = RequestState.ifPresent(request);
        RequestPath path = dispatchedPath(request);
        Match resumed = state == null ? null : state.resumed(request, path);
        return resumed != null ? resumed : current(request).matchOf(method, request, path);
    }

    /** Whether there are any routes or fallbacks. With the dependency alone, Beacon stays out of every request. */
    boolean isInUse() {
        ServedTable served = latest;
        return served != null && !served.isEmpty();
    }

    boolean hasLocales() {
        ServedTable served = latest;
        return served != null && served.hasLocales();
    }

    /** A second {@code DispatcherServlet} finds Beacon's mappings in its parent context, but must not serve the routes. */
    boolean isInOwnServlet(HttpServletRequest request) {
        return !(request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)
                        instanceof ApplicationContext ofServlet)
                || context.equals(ofServlet)
                || context.getAutowireCapableBeanFactory().equals(ofServlet.getAutowireCapableBeanFactory());
    }

    /** The path that the {@code DispatcherServlet} parsed for this dispatch. */
    static RequestPath dispatchedPath(HttpServletRequest request) {
        return request.getAttribute(ServletRequestPathUtils.PATH_ATTRIBUTE) instanceof RequestPath path
                ? path
                : ServletRequestPathUtils.parseAndCache(request);
    }

    private @Nullable RequestPath pathInFilter(HttpServletRequest request) {
        return latest != null && servlets.receive(request) ? parse(request) : null;
    }

    private static @Nullable RequestPath parse(HttpServletRequest request) {
        try {
            return ServletRequestPathUtils.parse(request);
        } catch (IllegalArgumentException brokenEscape) {
            return null;
        }
    }

    OtherMappings others() {
        return others;
    }

    SpringMapping spring() {
        return controllers.spring();
    }

    /** The table that a security matcher has used for this dispatch, or else the latest. */
    ServedTable current(HttpServletRequest request) {
        return current(RequestState.ifPresent(request), request);
    }

    ServedTable current(@Nullable RequestState state, HttpServletRequest request) {
        Judgement judgement = state == null ? null : state.judgementOf(request);
        return judgement != null ? judgement.served() : current();
    }

    ServedTable current() {
        ServedTable served = latest;
        if (served == null) {
            throw LiveTable.notReady();
        }
        return served;
    }
}
