package dev.beacon.serve;

import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.table.DescribedRequest;
import dev.beacon.table.LiveTable;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TrailingSlash;
import dev.beacon.table.condition.Probe;
import dev.beacon.table.condition.SpringMapping;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Tells who answers a request. The handler mapping, servlet filters, {@code go} and {@code explain} all ask here, and so
 * agree.
 */
public final class Routing {

    private final @Nullable ApplicationContext context;
    private final DispatcherServlets servlets;
    private final OtherMappings others;
    private final SpaFiles spaFiles;
    private final AnnotatedControllers controllers;
    private final CorsRules cors;
    private final HiddenMethods hiddenMethods;
    private volatile @Nullable ServedTable latest;

    /** Without a {@code context}, as in a {@code TestRouter}, the only other mapping is that of {@code controllers}. */
    public Routing(
            @Nullable ApplicationContext context,
            DispatcherServlets servlets,
            AnnotatedControllers controllers,
            CorsRules cors) {
        this.context = context;
        this.servlets = servlets;
        this.others = context == null ? OtherMappings.only(controllers.spring().bean()) : OtherMappings.in(context);
        this.spaFiles = new SpaFiles(this);
        this.hiddenMethods = new HiddenMethods(context);
        this.controllers = controllers;
        this.cors = cors;
    }

    public SpaFiles spaFiles() {
        return spaFiles;
    }

    /** Makes this the table that requests get from now on. */
    public void serve(RouteTable table) {
        MountedCors.install(table, controllers, this);
        controllers.handOver(table, () -> latest = new ServedTable(table, controllers, others, cors));
    }

    /** A described request as the servlet would get it, once filters have changed its method or its trailing slash. */
    public RequestLine asReceived(RequestLine asked, Map<String, String> headers) {
        RequestLine line = asked.withMethod(hiddenMethods.methodOf(DescribedRequest.of(asked, headers)));
        if (current().table().settings().trailingSlash() != TrailingSlash.ACCEPT) {
            return line;
        }
        HttpServletRequest request = DescribedRequest.of(line, headers);
        return line.withPath(respell(request, parse(request)).getRequestURI().substring(line.start()));
    }

    /** Who would answer a request that the servlet has received. No handler, check or middleware runs. */
    public Answer foresee(RequestLine line, Map<String, String> headers) {
        HttpServletRequest request = DescribedRequest.of(line, headers);
        RequestPath path = parse(request);
        return path == null
                ? new Answer.ByStatus(400, Set.of(), null)
                : dryRun(current(), request, path).answer();
    }

    /**
     * The match that {@code go} gives. Spring's mappings are asked only if methods are mounted in place.
     */
    public Match matchOfRoutes(RequestLine line, Map<String, String> headers) {
        RouteTable table = current().table();
        return table.hasMountsInPlace()
                ? matchOfRoutes(foresee(line, headers), line, headers)
                : table.decide(line, DescribedRequest.of(line, headers));
    }

    /**
     * The answer's match. If Spring answers, it is the match that the routes alone would give.
     */
    public Match matchOfRoutes(Answer answer, RequestLine line, Map<String, String> headers) {
        Match match = answer.match();
        return match != null ? match : current().table().decide(line, DescribedRequest.of(line, headers));
    }

    /**
     * For {@link TrailingSlashFilter}: adds or drops the request's trailing slash, if it then fits a route.
     */
    HttpServletRequest respell(HttpServletRequest request) {
        return respell(request, pathInFilter(request));
    }

    private HttpServletRequest respell(HttpServletRequest request, @Nullable RequestPath path) {
        if (path == null) {
            return request;
        }
        ServedTable served = current(request);
        String spelling = served.decide(request, path).acceptedSpelling();
        // A controller or a file that serves the path as it is comes first.
        if (spelling == null || dryRun(served, request, path).chosen().match() == null) {
            return request;
        }
        HttpServletRequest respelled = new TrailingSlashFilter.Respelled(request, spelling);
        RequestPath newPath = parse(respelled);
        Match match = newPath == null
                ? null
                : dryRun(served, respelled, newPath).chosen().match();
        return match != null && match.route() != null ? respelled : request;
    }

    DryRun dryRun(ServedTable served, HttpServletRequest request, RequestPath path) {
        Probe probe = new Probe(request, path) {
            @Override
            public @Nullable ServletContext getServletContext() {
                return servlets.container();
            }
        };
        return new DryRun(served, others, probe, path);
    }

    /**
     * For a security matcher: the match of the route that will serve the request, or of Beacon's answer at a route's
     * own path, such as a 405. Otherwise null. The result is kept as a {@link Judgement}, and the request is denied if
     * a later filter changes it.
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
        // Most requests that Beacon does not serve are ruled out here, without asking the other mappings.
        boolean mayBeBeacons =
                served.hasMounts() || served.decide(request, path).isAtRoutePath();
        Match match = mayBeBeacons ? dryRun(served, request, path).chosen().match() : null;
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

    /**
     * Whether a route has the request's method and URL. Its conditions are not tested, since one might read a broken body.
     */
    public boolean hasRouteFor(HttpServletRequest request) {
        RequestPath path = pathInFilter(request);
        if (path == null) {
            return false;
        }
        RouteTable table = current(request).table();
        return !table.contenders(RequestLine.of(request, path, table)).isEmpty();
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

    public boolean hasSpas() {
        ServedTable served = latest;
        return served != null && !served.spas().isEmpty();
    }

    boolean hasLocales() {
        ServedTable served = latest;
        return served != null && served.hasLocales();
    }

    /** A second {@code DispatcherServlet} finds Beacon's mappings in its parent context, but must not serve the routes. */
    boolean isInOwnServlet(HttpServletRequest request) {
        return context == null
                || !(request.getAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)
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

    @Nullable
    RequestPath pathInFilter(HttpServletRequest request) {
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

    public SpringMapping spring() {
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
