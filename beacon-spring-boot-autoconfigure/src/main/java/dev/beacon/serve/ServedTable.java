package dev.beacon.serve;

import dev.beacon.path.PathForm;
import dev.beacon.path.Segment;
import dev.beacon.path.tree.Hit;
import dev.beacon.serve.BeaconHandlerMethod.SpringPattern;
import dev.beacon.serve.mount.AnnotatedControllers;
import dev.beacon.serve.mount.ControllerPaths;
import dev.beacon.serve.mount.MountedRoutes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.Option;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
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
import org.springframework.web.method.HandlerMethod;

/**
 * A table with what serving adds to it: the controllers that compete with its routes, and a cache of its handlers.
 */
final class ServedTable {

    private final RouteTable table;
    private final AnnotatedControllers controllers;
    private final MountedRoutes mounted;
    private final OtherMappings others;
    private final CorsRules cors;
    private final SingletonSupplier<Boolean> hasCors;
    private final boolean hasOwnAnswers;
    private final boolean hasLocales;

    /** By {@link CompiledRoute#index()}, one for each form of its path. Threads may race to fill a slot, with equal values. */
    private final AtomicReferenceArray<@Nullable List<Supplier<BeaconHandlerMethod>>> routes;

    /** By {@link Hit#formIndex()}: the handlers of singletons, so that most requests read one slot. */
    private final AtomicReferenceArray<@Nullable BeaconHandlerMethod> singletons;

    private volatile @Nullable Rivals rivals;

    /**
     * The controllers' paths, valid until Spring's mapping changes again.
     *
     * @param unopposed by {@link Hit#formIndex()}: true once it is known that no controller overlaps the route. Threads
     *     may miss each other's marks, and then only look again.
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Rivals(long changes, ControllerPaths paths, boolean[] unopposed) {}

    ServedTable(RouteTable table, AnnotatedControllers controllers, OtherMappings others, CorsRules cors) {
        this.others = others;
        this.table = table;
        this.controllers = controllers;
        this.mounted = new MountedRoutes(table, controllers.classes());
        this.cors = cors;
        this.hasCors = SingletonSupplier.of(() -> table.routes().stream().anyMatch(route -> cors.of(route) != null));
        this.hasOwnAnswers = table.hasOwnAnswers();
        this.hasLocales =
                table.routesAndFallbacks().anyMatch(route -> route.options().get(Option.LOCALE) != null);
        int lastIndex =
                table.routesAndFallbacks().mapToInt(CompiledRoute::index).max().orElse(-1);
        this.routes = new AtomicReferenceArray<>(lastIndex + 1);
        this.singletons = new AtomicReferenceArray<>(table.formCount());
        if (table.formCount() > 0) {
            // Read the controllers' paths now, so that no request waits for that.
            rivals();
        }
    }

    RouteTable table() {
        return table;
    }

    boolean isEmpty() {
        return !hasOwnAnswers && mounted.isEmpty();
    }

    /** See {@link RouteTable#hasOwnAnswers()}. */
    boolean hasOwnAnswers() {
        return hasOwnAnswers;
    }

    boolean hasMounts() {
        return !mounted.isEmpty();
    }

    List<CompiledRoute> spas() {
        return table.spas();
    }

    boolean hasLocales() {
        return hasLocales;
    }

    /**
     * The table's match, unless a controller with a more specific path takes the request.
     */
    Match decide(HttpServletRequest request, RequestPath path) {
        RequestLine line = RequestLine.of(request, path, table);
        Match match = table.decide(line, request);
        if (request.getDispatcherType() == DispatcherType.ERROR && !mayBeErrorPage(match)) {
            return table.plainNotFound();
        }
        CompiledRoute winner = match.route();
        if (winner != null && winner.isSpa()) {
            return others.serveAheadOfSpa(request, path) ? table.notFound(line) : match;
        }
        return mayYield(match) ? rivals().paths().decide(match, line, request, path) : match;
    }

    private boolean mayYield(Match match) {
        Hit<CompiledRoute> hit = match.hit();
        if (hit == null) {
            return !match.getAllowedMethods().isEmpty() || match.conditionFailure() != null;
        }
        Rivals known = rivals();
        if (!known.unopposed()[hit.formIndex()] && !known.paths().overlap(hit.value())) {
            known.unopposed()[hit.formIndex()] = true;
        }
        return !known.unopposed()[hit.formIndex()];
    }

    private Rivals rivals() {
        long changes = controllers.changes();
        Rivals known = rivals;
        if (known == null || known.changes() != changes) {
            known = new Rivals(changes, controllers.paths(), new boolean[table.formCount()]);
            rivals = known;
        }
        return known;
    }

    /** The match of a method that one of Spring's mappings has chosen, or null if it is not mounted. */
    @Nullable
    Match matchOf(HandlerMethod chosen, HttpServletRequest request, RequestPath path) {
        Hit<CompiledRoute> hit = mounted.hitOf(chosen, request);
        return hit == null ? null : table.admitMounted(hit, RequestLine.of(request, path, table));
    }

    /**
     * A route such as {@code /error} may serve the error dispatch, but one such as {@code /:page} was not meant to.
     */
    private static boolean mayBeErrorPage(Match match) {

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

    /**
     * A preflight lacks the headers that choose among routes, so it passes if any of those routes allows it.
     */
    @Nullable
    CorsConfiguration corsOfPreflight(HttpServletRequest request, RequestPath path) {
        List<Hit<CompiledRoute>> hits = table.findAll(RequestLine.of(request, path, table), request);
        return cors.atPath(hits.stream().map(Hit::value).toList(), request);
    }

    /** The handler of the match's route or fallback, if it has one. */
    @Nullable
    BeaconHandlerMethod handler(Match match) {
        // A request that began before a reload keeps its old route, which is not cached here.
        boolean isCurrent = table.equals(match.table());
        // The forms of spas are numbered in a tree of their own.
        boolean hasSlot = isCurrent
                && match.isFound()
                && !Objects.requireNonNull(match.route()).isSpa();
        BeaconHandlerMethod handler = hasSlot ? singletons.get(formIndex(match)) : null;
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

        int form = target.pattern().forms().indexOf(match.targetForm());
        handler = handlersOf(target).get(form).get();
        if (hasSlot && target.handler().isSingleton()) {
            singletons.set(formIndex(match), handler);
        }
        return handler;
    }

    private static int formIndex(Match found) {
        return Objects.requireNonNull(found.hit()).formIndex();
    }

    private List<Supplier<BeaconHandlerMethod>> handlersOf(CompiledRoute route) {
        List<Supplier<BeaconHandlerMethod>> handlers = routes.get(route.index());
        if (handlers == null) {
            handlers = route.pattern().forms().stream()
                    .map(form -> handlerOf(route, form))
                    .toList();
            routes.set(route.index(), handlers);
        }
        return handlers;
    }

    /**
     * A handler holds its bean, so it is cached only if the bean is a singleton.
     */
    private Supplier<BeaconHandlerMethod> handlerOf(CompiledRoute route, PathForm form) {
        CorsConfiguration ownCors = cors.of(route);
        SpringPattern pattern = SpringPattern.of(route, form);
        Supplier<BeaconHandlerMethod> fresh = () -> new BeaconHandlerMethod(route, ownCors, pattern);
        return route.handler().isSingleton() ? SingletonSupplier.of(fresh) : fresh;
    }
}
