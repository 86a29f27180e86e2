package dev.beacon.compile;

import dev.beacon.match.Conflict;
import dev.beacon.support.Texts;
import dev.beacon.table.Action;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The checks that look at several routes at once. */
final class RouteChecks {

    private static final Log logger = LogFactory.getLog(RouteChecks.class);

    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
    private static final Pattern VARIABLE = Pattern.compile("\\{[^}]*}");

    private final Mistakes mistakes;

    RouteChecks(Mistakes mistakes) {
        this.mistakes = mistakes;
    }

    void checkNames(List<Draft> drafts) {
        Map<String, Draft> byName = new HashMap<>();
        for (Draft draft : drafts) {
            String name = draft.name();
            if (name == null || draft.target() instanceof Action.Missing) {
                continue;
            }
            Draft earlier = byName.putIfAbsent(name, draft);
            if (name.isBlank()) {
                mistakes.add(draft.source(), "This route's name is blank.", "Give it a name, or remove withName.");
            } else if (earlier != null) {
                mistakes.add(
                        draft.source(),
                        "The name %s of %s already belongs to %s (%s)."
                                .formatted(Texts.quote(name), draft.path(), earlier.path(), earlier.source()),
                        "Rename one of them.");
            }
        }
    }

    void checkOverlaps(List<Conflict<CompiledRoute>> conflicts) {
        for (Conflict<CompiledRoute> conflict : conflicts) {
            CompiledRoute earlier = conflict.earlier();
            CompiledRoute later = conflict.later();
            if (later.action() instanceof Action.Missing) {
                continue;
            }
            if (conflict.unreachable()) {
                mistakes.add(
                        later.source(),
                        "No request can reach %s, because %s (%s) takes them first."
                                .formatted(later, earlier, earlier.source()),
                        "Remove one, or tell them apart by method, constraint or domain.");
            } else if (!earlier.chain().hasSameAuth(later.chain())) {
                String methods = conflict.methods().isEmpty() ? "every method" : String.join(", ", conflict.methods());
                mistakes.add(
                        later.source(),
                        "%s and %s (%s) both take %s but differ in auth, so the later one's would not apply."
                                .formatted(later, earlier, earlier.source(), methods),
                        "Give each method to one route alone, or give both the same auth.");
            }
        }
    }

    void checkFallbacks(List<Fallback> fallbacks) {
        Map<List<?>, Fallback> byReach = new HashMap<>();
        for (Fallback fallback : fallbacks) {
            CompiledRoute route = fallback.route();
            List<?> reach = List.of(
                    shapes(route), route.getConstraints(), Optional.ofNullable(fallback.error()), fallback.depth());
            Fallback earlier = byReach.putIfAbsent(reach, fallback);
            if (earlier != null) {
                mistakes.add(
                        route.source(),
                        "This otherwise would never run: the one at %s answers the same errors below %s."
                                .formatted(earlier.route().source(), fallback.prefix()),
                        "Remove one, or give it an error, a prefix or a domain of its own.");
            }
        }
    }

    void requireAuth(List<CompiledRoute> routes) {
        routes.stream()
                .filter(RouteChecks::isUnmarked)
                .forEach(route -> mistakes.add(
                        route.source(),
                        route + " has no auth check, and beacon.security.require-auth is on.",
                        "Add withAuth, or withoutAuth if it is public on purpose."));
    }

    /** In {@code .post(...).delete(...).withAuth()} only the second is guarded, which is easy to misread. */
    static void warnOfOpenWrites(List<CompiledRoute> routes) {
        Map<String, CompiledRoute> guarded = new HashMap<>();
        for (CompiledRoute route : routes) {
            if (!route.getAuth().isEmpty()) {
                shapes(route).forEach(shape -> guarded.putIfAbsent(shape, route));
            }
        }
        if (guarded.isEmpty()) {
            return;
        }
        for (CompiledRoute route : routes) {
            if (isUnmarked(route) && (route.methods().isEmpty() || !READING.containsAll(route.methods()))) {
                shapes(route).stream()
                        .filter(guarded::containsKey)
                        .findFirst()
                        .map(guarded::get)
                        .ifPresent(other -> logger.warn(Texts.printable(
                                "%s: %s has no auth check, though %s (%s) has one. Add withAuth, or withoutAuth if it is public on purpose."
                                        .formatted(route.source(), route, other, other.source()))));
            }
        }
    }

    private static boolean isUnmarked(CompiledRoute route) {
        return route.getAuth().isEmpty() && !route.isPublic();
    }

    /** The domain and each variant of the path, without the parameters' names. */
    private static List<String> shapes(CompiledRoute route) {
        return route.pattern().variants().stream()
                .map(variant -> route.getDomain() + " "
                        + VARIABLE.matcher(variant.template()).replaceAll("{}"))
                .toList();
    }
}
