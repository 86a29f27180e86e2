package dev.beacon.web;

import dev.beacon.annotated.MountedHandler;
import dev.beacon.annotated.Overlaps;
import dev.beacon.annotated.Ruling;
import dev.beacon.match.Hit;
import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import dev.beacon.web.BeaconHandlerMethod.SpringPattern;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.cors.CorsConfiguration;

/** Caches the handlers and CORS settings of one table's routes. Each route's are worked out on its first request. */
final class ServedTable {

    private final RouteTable table;
    private final Overlaps overlaps;
    private final CorsRules cors;
    private final SingletonSupplier<Boolean> hasCors;

    /** By {@link CompiledRoute#index()}. Threads may race to fill a slot, with equal values. */
    private final AtomicReferenceArray<@Nullable ServedRoute> routes;

    /** By {@link Hit#formIndex()}: the handlers of singletons whose path no annotated controller contests. */
    private final AtomicReferenceArray<@Nullable BeaconHandlerMethod> settled;

    /** The same for the contested ones, whose requests need a ruling first. */
    private final AtomicReferenceArray<@Nullable BeaconHandlerMethod> contested;

    /**
     * One route or fallback.
     *
     * @param contested whether an annotated controller may fit some of its requests
     * @param handlers one for each form of its path
     */
    private record ServedRoute(boolean contested, List<Supplier<BeaconHandlerMethod>> handlers) {}

    ServedTable(RouteTable table, Overlaps overlaps, CorsRules cors) {
        this.table = table;
        this.overlaps = overlaps;
        this.cors = cors;
        this.hasCors = SingletonSupplier.of(() -> table.routes().stream().anyMatch(route -> cors.of(route) != null));
        int lastIndex =
                table.routesAndFallbacks().mapToInt(CompiledRoute::index).max().orElse(-1);
        this.routes = new AtomicReferenceArray<>(lastIndex + 1);
        this.settled = new AtomicReferenceArray<>(table.formCount());
        this.contested = new AtomicReferenceArray<>(table.formCount());
    }

    RouteTable table() {
        return table;
    }

    /** Who gets a request that an annotated controller may fit. It is {@code null} where Beacon answers with this match. */
    @Nullable
    Ruling rule(Match match, RequestLine line, HttpServletRequest request, RequestPath path) {
        if (request.getDispatcherType() == DispatcherType.ERROR && !mayBeErrorPage(match)) {
            return Ruling.standAside(match);
        }
        if (keptIn(settled, match) != null) {
            return null;
        }
        boolean needsRuling = !match.isFound()
                || keptIn(contested, match) != null
                || served(Objects.requireNonNull(match.route())).contested();
        return needsRuling ? overlaps.rule(match, line, request, path) : null;
    }

    /** A route may be an error page, but one such as {@code /:page} was not meant as one. */
    private static boolean mayBeErrorPage(Match match) {
        CompiledRoute route = match.route();
        if (route != null && MountedHandler.isInPlace(route)) {
            return true;
        }
        PathForm form = match.form();
        return match.isFound()
                && form != null
                && (form.segments().isEmpty() || form.segments().get(0).type() == Segment.Type.LITERAL);
    }

    /** See {@link CorsRules#atPath}. A table without CORS settings is spared the look-ups. */
    @Nullable
    CorsConfiguration corsAtPath(Match failed, HttpServletRequest request) {
        return hasCors.obtain() ? cors.atPath(failed.routesAtPath(), request) : null;
    }

    /** A preflight does not show the headers that will choose, so it passes if any route that may be chosen allows it. */
    @Nullable
    CorsConfiguration corsOfPreflight(HttpServletRequest request, RequestPath path) {
        List<Hit<CompiledRoute>> hits = table.findAll(RequestLine.of(request, path, table), request);
        return cors.atPath(hits.stream().map(Hit::value).toList(), request);
    }

    private static @Nullable BeaconHandlerMethod keptIn(
            AtomicReferenceArray<@Nullable BeaconHandlerMethod> handlers, Match match) {
        return match.isFound() ? handlers.get(formIndex(match)) : null;
    }

    /** The handler of the match's route or fallback, if it has one. */
    @Nullable
    BeaconHandlerMethod handler(Match match) {
        // A request that began before a reload keeps its old route, which is not cached here.
        boolean isCurrent = table.equals(match.table());
        BeaconHandlerMethod handler = isCurrent ? keptIn(settled, match) : null;
        handler = handler == null && isCurrent ? keptIn(contested, match) : handler;
        if (handler != null) {
            return handler;
        }
        CompiledRoute target = match.target();
        if (target == null) {
            return null;
        }
        if (!isCurrent) {
            return handlerOf(target, match.targetForm()).get();
        }
        ServedRoute served = served(target);
        int form = target.pattern().forms().indexOf(match.targetForm());
        handler = served.handlers().get(form).get();
        if (match.isFound() && target.handler().isSingleton()) {
            (served.contested() ? contested : settled).set(formIndex(match), handler);
        }
        return handler;
    }

    private static int formIndex(Match found) {
        return Objects.requireNonNull(found.hit()).formIndex();
    }

    private ServedRoute served(CompiledRoute route) {
        ServedRoute served = routes.get(route.index());
        if (served == null) {
            List<Supplier<BeaconHandlerMethod>> handlers = route.pattern().forms().stream()
                    .map(form -> handlerOf(route, form))
                    .toList();
            served = new ServedRoute(overlaps.contests(route), handlers);
            routes.set(route.index(), served);
        }
        return served;
    }

    /** A handler holds its bean, so only that of a singleton is made once. */
    private Supplier<BeaconHandlerMethod> handlerOf(CompiledRoute route, PathForm form) {
        CorsConfiguration ownCors = cors.of(route);
        SpringPattern pattern = SpringPattern.of(route, form);
        Supplier<BeaconHandlerMethod> fresh = () -> new BeaconHandlerMethod(route, ownCors, pattern);
        return route.handler().isSingleton() ? SingletonSupplier.of(fresh) : fresh;
    }
}
