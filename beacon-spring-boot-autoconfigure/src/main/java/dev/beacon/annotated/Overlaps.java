package dev.beacon.annotated;

import dev.beacon.condition.SpringMapping;
import dev.beacon.match.PathIndex;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;

/**
 * The paths of all annotated methods, mounted or not, as they overlap one table's routes and each other. It narrows a
 * request to the few that may fit, among which a {@link Contest} decides.
 */
public final class Overlaps {

    /**
     * What may take a request from a mounted route that the tree has found.
     *
     * @param paths the route's own, and those that Spring ranks as high or higher
     * @param unopposed whether the route gets every request that the tree gives it, but for HEAD and OPTIONS
     */
    record Rivals(List<AnnotatedPath> paths, boolean unopposed) {}

    private final SpringMapping spring;
    private final PathIndex<AnnotatedPath> index = new PathIndex<>();
    private final Map<MethodKey, List<AnnotatedPath>> inPlace = new HashMap<>();
    private final boolean hasMounts;
    private final boolean hasOwnRoutes;

    /** By the route's index. Threads may race to fill a slot, and each then has an equal, safely published value. */
    private final @Nullable Rivals[] rivals;

    Overlaps(RouteTable table, SpringMapping spring) {
        this.spring = spring;
        Set<RequestMappingInfo> served = new HashSet<>();
        int mounted = 0;
        int lastIndex = -1;
        for (CompiledRoute route : table.routes()) {
            if (route.handler() instanceof MountedHandler handler) {
                AnnotatedPath.of(route, spring).forEach(this::add);
                if (MountedHandler.isInPlace(route)) {
                    served.add(handler.mapping());
                }
                mounted++;
                lastIndex = Math.max(lastIndex, route.index());
            }
        }
        spring.bean().getHandlerMethods().forEach((mapping, handler) -> {
            if (!served.contains(mapping)) {
                AnnotatedPath.of(mapping, handler).forEach(this::add);
            }
        });
        this.hasMounts = mounted > 0;
        this.hasOwnRoutes = mounted < table.routes().size();
        this.rivals = new Rivals[lastIndex + 1];
    }

    private void add(AnnotatedPath path) {
        index.add(path.form(), path);
        if (path.route() != null && !path.moved()) {
            inPlace.computeIfAbsent(path.method(), method -> new ArrayList<>()).add(path);
        }
    }

    /** Whether the requests that the tree gives to this route need a {@link #rule ruling} at all. Most do not. */
    public boolean contests(CompiledRoute route) {
        return route.handler().isMounted()
                || route.pattern().forms().stream()
                        .anyMatch(form -> !index.overlapping(form).isEmpty());
    }

    /** Who gets a request, given what the table alone makes of it. Null if that match stands, and Beacon answers. */
    public @Nullable Ruling rule(Match found, RequestLine line, HttpServletRequest request, RequestPath path) {
        CompiledRoute route = found.route();
        Rivals near = null;
        if (route != null && route.handler().isMounted() && isOrdinary(line, request) && route.getDomain() == null) {
            near = rivalsOf(route);
            if (near.unopposed()) {
                return null;
            }
        }
        if (route == null && !hasMounts && found.getAllowedMethods().isEmpty() && found.refusal() == null) {
            return found.tooCostly() ? null : Ruling.standAside(found);
        }
        return new Contest(this, spring, found, line, request, path).decide(near);
    }

    /** Whether Spring reads the path as it is written, and ranks by path first, which it does not for HEAD. */
    private boolean isOrdinary(RequestLine line, HttpServletRequest request) {
        String method = request.getMethod();
        return !spring.isCustomized()
                && !method.equals("HEAD")
                && !method.equals("OPTIONS")
                && line.uri().length() > line.start()
                && line.uri().indexOf(';', line.start()) < 0;
    }

    private Rivals rivalsOf(CompiledRoute route) {
        Rivals known = rivals[route.index()];
        if (known == null) {
            known = findRivals(route);
            rivals[route.index()] = known;
        }
        return known;
    }

    private Rivals findRivals(CompiledRoute route) {
        List<AnnotatedPath> own = AnnotatedPath.of(route, spring);
        if (own.size() > 1) {
            return new Rivals(List.of(), false);
        }
        AnnotatedPath self = own.get(0);
        List<AnnotatedPath> paths = index.overlapping(self.form()).stream()
                .filter(other -> other.httpMethods().overlaps(self.httpMethods())
                        && other.form().mayOverlap(self.form())
                        && PathPattern.SPECIFICITY_COMPARATOR.compare(other.parsed(), self.parsed()) <= 0)
                // If such a route fitted, the tree would have found it instead.
                .filter(other ->
                        !(other.route() != null && other.plain() && other.form().compareSpecificity(self.form()) < 0))
                .toList();
        return new Rivals(paths, paths.size() == 1 && self.plain() && !self.hasConditions() && !spring.hasVersions());
    }

    List<AnnotatedPath> candidates(RequestPath path) {
        return index.candidates(path.pathWithinApplication());
    }

    /** The path of a method that is mounted in place: the one with that pattern, if it has several. */
    @Nullable
    AnnotatedPath inPlace(MethodKey method, @Nullable Object pattern) {
        List<AnnotatedPath> paths = inPlace.getOrDefault(method, List.of());
        return paths.stream()
                .filter(path -> path.pattern().equals(pattern))
                .findFirst()
                .orElse(paths.isEmpty() ? null : paths.get(0));
    }

    boolean hasMounts() {
        return hasMounts;
    }

    boolean hasOwnRoutes() {
        return hasOwnRoutes;
    }
}
