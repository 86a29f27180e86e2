package dev.beacon.annotated;

import dev.beacon.condition.SpringMapping;
import dev.beacon.match.Hit;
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
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * The paths of all annotated methods, mounted or not, as they overlap one table's routes and each other. It narrows a
 * request to the few that may fit, among which a {@link Contest} decides.
 */
public final class Overlaps {

    private final SpringMapping spring;
    private final PathIndex<AnnotatedPath> index = new PathIndex<>();
    private final Map<MethodKey, List<AnnotatedPath>> inPlace = new HashMap<>();
    private final Map<List<Rivals.Word>, Rivals.Word[]> sharedWords = new ConcurrentHashMap<>();
    private final boolean hasMounts;
    private final boolean hasOwnRoutes;

    /** By {@link Hit#formIndex()}. Threads may race to fill a slot, and each then has an equal, safely published value. */
    private final @Nullable Rivals[] rivals;

    Overlaps(RouteTable table, SpringMapping spring) {
        this.spring = spring;
        Set<RequestMappingInfo> served = new HashSet<>();
        for (Hit<CompiledRoute> blank : table.blankHits()) {
            if (blank.value().handler() instanceof MountedHandler handler) {
                AnnotatedPath.of(blank, spring).forEach(this::add);
                if (MountedHandler.isInPlace(blank.value())) {
                    served.add(handler.mapping());
                }
            }
        }
        spring.bean().getHandlerMethods().forEach((mapping, handler) -> {
            if (!served.contains(mapping)) {
                AnnotatedPath.of(mapping, handler).forEach(this::add);
            }
        });
        this.hasMounts =
                table.routes().stream().anyMatch(route -> route.handler().isMounted());
        this.hasOwnRoutes =
                table.routes().stream().anyMatch(route -> !route.handler().isMounted());
        this.rivals = new Rivals[hasMounts ? table.formCount() : 0];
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
        Hit<CompiledRoute> hit = found.hit();
        Rivals near = hit != null && hasMounts && isOrdinary(line, request) ? rivalsOf(hit) : null;
        if (hit != null && near != null) {
            long atPath = near.atPath(hit, path);
            return near.isUnopposed(atPath)
                    ? null
                    : new Contest(this, spring, found, line, request, path).decide(near, atPath);
        }
        if (hit == null && !hasMounts && found.getAllowedMethods().isEmpty() && found.refusal() == null) {
            return found.tooCostly() ? null : Ruling.standAside(found);
        }
        return new Contest(this, spring, found, line, request, path).decide();
    }

    /**
     * For {@code go} and {@code explain}: the match once Spring's conditions have chosen among the mounted methods.
     * Like the table, it says nothing of controllers that are not mounted.
     */
    public Match foresee(Match found, RequestLine line, HttpServletRequest request) {
        RequestPath path;
        try {
            path = RequestPath.parse(line.uri(), null);
        } catch (IllegalArgumentException brokenEscape) {
            return found;
        }
        Ruling ruling = rule(found, line, request, path);
        if (ruling == null || !(isMounted(found) || isMounted(ruling.match()))) {
            return found;
        }
        HttpServletRequest probe = spring.prepare(request, path);
        try {
            if (ruling.isBeacons()) {
                ruling.step().run(probe);
            } else if (spring.handleNoMatch(mappingsAt(path), probe) != null) {
                // Spring answers OPTIONS for the method.
                return found;
            }
            return ruling.match();
        } catch (Exception refusal) {
            return Match.refused(found.table(), line, refusal);
        }
    }

    private static boolean isMounted(Match match) {
        CompiledRoute route = match.route();
        return route != null && route.handler().isMounted();
    }

    private Set<RequestMappingInfo> mappingsAt(RequestPath path) {
        return candidates(path).stream().map(AnnotatedPath::mapping).collect(Collectors.toSet());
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

    /** Null for one of Beacon's own routes. */
    private @Nullable Rivals rivalsOf(Hit<CompiledRoute> hit) {
        Rivals known = rivals[hit.formIndex()];
        if (known == null && hit.value().handler().isMounted()) {
            known = Rivals.of(hit, index.overlapping(hit.form()), spring, sharedWords);
            rivals[hit.formIndex()] = known;
        }
        return known;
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
