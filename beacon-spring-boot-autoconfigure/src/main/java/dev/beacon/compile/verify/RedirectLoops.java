package dev.beacon.compile.verify;

import dev.beacon.path.Parameter;
import dev.beacon.path.PathForm;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.tree.PathIndex;
import dev.beacon.serve.link.RedirectHandler;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.TrailingSlash;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Refuses redirects that lead back to themselves.
 *
 * <p>A target is followed only to a redirect with the very same path, since an annotated controller or a more specific
 * route may serve any other. If nothing serves the target, it is also followed to a redirect whose path differs in the
 * trailing slash, since Beacon itself sends the request there. A redirect with conditions is not followed, since the
 * next request may go elsewhere.
 */
public final class RedirectLoops implements TableCheck {

    /** Where a request arrives: the shapes of a path, and what is known of each of its values. */
    private record Stop(List<String> shapes, List<?> parameters) {

        static Stop of(@Nullable String domain, RoutePattern pattern, Map<String, String> constraints) {
            List<?> parameters = pattern.parameters().stream()
                    .filter(parameter -> parameter.place() == Parameter.Place.PATH)
                    .map(parameter -> List.of(parameter.wildcard(), constraints.getOrDefault(parameter.name(), "")))
                    .toList();
            return new Stop(pattern.shapesOn(domain), parameters);
        }

        Stop withOtherSlash() {
            List<String> toggled = shapes.stream()
                    .map(shape -> shape.endsWith("/") ? shape.substring(0, shape.length() - 1) : shape + "/")
                    .toList();
            return new Stop(toggled, parameters);
        }
    }

    private record Hop(CompiledRoute route, RedirectHandler handler, Stop from, Stop to) {

        static Hop of(CompiledRoute route, RedirectHandler handler) {
            RoutePattern target = handler.target();
            Map<String, String> constraints = route.getConstraints();
            Map<String, String> onArrival = new HashMap<>(constraints);
            for (Parameter parameter : target.parameters()) {
                if (parameter.constraint() != null) {
                    onArrival.put(parameter.name(), parameter.constraint().text());
                }
            }
            String domain = target.domain() != null ? target.domain() : route.getDomain();
            Stop from = Stop.of(route.getDomain(), route.pattern(), constraints);
            return new Hop(route, handler, from, Stop.of(domain, target, onArrival));
        }

        String methodAfter(String method) {
            return handler.status() == 307 || handler.status() == 308 ? method : "GET";
        }
    }

    private record Arrival(int route, String method) {}

    /**
     * A path that a route or Spring serves.
     *
     * @param yields whether it ends in a wildcard of Beacon's, which leaves {@code /docs/} to a route at {@code /docs}
     */
    private record ServedPath(PathForm form, boolean yields) {

        /** Whether it may take a request for {@code target} that would otherwise be sent to {@code rival}. */
        boolean mayTake(PathForm target, RoutePattern rival) {
            if (yields
                    && target.trailingSlash()
                    && rival.forms().stream().allMatch(other -> other.compareSpecificity(form) < 0)) {
                return false;
            }
            boolean takesBothSpellings = form.elastic() < form.segments().size();
            return form.mayOverlap(target) && (takesBothSpellings || form.trailingSlash() == target.trailingSlash());
        }
    }

    private final Supplier<List<PathForm>> pathsOfSpring;

    public RedirectLoops(Supplier<List<PathForm>> pathsOfSpring) {
        this.pathsOfSpring = pathsOfSpring;
    }

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        new LoopSearch(table).report(mistakes);
    }

    private final class LoopSearch {

        private final RouteTable table;
        private final List<Hop> hops = new ArrayList<>();
        private final Map<Stop, List<Hop>> byStop = new HashMap<>();
        private @Nullable PathIndex<ServedPath> paths;

        LoopSearch(RouteTable table) {
            this.table = table;
            for (CompiledRoute route : table.routes()) {
                if (route.handler().function() instanceof RedirectHandler handler
                        && handler.isInternal()
                        && !table.isConditional(route)) {
                    Hop hop = Hop.of(route, handler);
                    hops.add(hop);
                    byStop.computeIfAbsent(hop.from(), stop -> new ArrayList<>())
                            .add(hop);
                }
            }
        }

        void report(Mistakes mistakes) {
            Set<Arrival> followed = new HashSet<>();
            for (Hop first : hops) {
                String method = first.route().methods().typical();
                List<Hop> trail = new ArrayList<>();
                List<Arrival> arrivals = new ArrayList<>();
                for (Hop hop = first; hop != null; hop = next(hop, method)) {
                    Arrival arrival = new Arrival(hop.route().index(), method);
                    if (!followed.add(arrival)) {
                        int start = arrivals.indexOf(arrival);
                        if (start >= 0) {
                            reportLoop(trail.subList(start, trail.size()), mistakes);
                        }
                        break;
                    }
                    trail.add(hop);
                    arrivals.add(arrival);
                    method = hop.methodAfter(method);
                }
            }
        }

        private @Nullable Hop next(Hop hop, String method) {
            Hop direct = at(hop.to(), method);
            if (direct != null || table.settings().trailingSlash() == TrailingSlash.STRICT) {
                return direct;
            }
            Hop respelled = at(hop.to().withOtherSlash(), method);
            return respelled == null
                            || mayBeServed(
                                    hop.handler().target(), respelled.route().pattern())
                    ? null
                    : respelled;
        }

        private @Nullable Hop at(Stop stop, String method) {
            return byStop.getOrDefault(stop, List.of()).stream()
                    .filter(hop -> hop.route().methods().contains(method))
                    .findFirst()
                    .orElse(null);
        }

        private boolean mayBeServed(RoutePattern target, RoutePattern rival) {
            return target.forms().stream()
                    .anyMatch(form -> mayBeStaticFile(form)
                            || servedPaths().overlapping(form).stream().anyMatch(path -> path.mayTake(form, rival)));
        }

        private PathIndex<ServedPath> servedPaths() {
            if (paths == null) {
                PathIndex<ServedPath> all = new PathIndex<>();
                for (CompiledRoute route : table.routes()) {
                    for (PathForm form : route.pattern().forms()) {
                        all.add(form, new ServedPath(form, form.endsInWildcard() && route.getDomain() == null));
                    }
                }
                pathsOfSpring.get().forEach(form -> all.add(form, new ServedPath(form, false)));
                paths = all;
            }
            return paths;
        }

        private static boolean mayBeStaticFile(PathForm target) {
            String lastSegment = target.shape().substring(target.shape().lastIndexOf('/'));
            return lastSegment.contains(".") || lastSegment.contains("{");
        }

        private void reportLoop(List<Hop> loop, Mistakes mistakes) {
            CompiledRoute first = loop.get(0).route();
            String others = loop.stream()
                    .skip(1)
                    .map(hop -> "'%s' (%s)"
                            .formatted(hop.route().getPath(), hop.route().getSource()))
                    .collect(Collectors.joining(", then "));
            String problem = "'" + first.getPath() + "' redirects to itself"
                    + (others.isEmpty() ? "." : ", through " + others + ".");
            for (int i = 0; i < loop.size(); i++) {
                Hop hop = loop.get(i);
                if (!hop.to().equals(loop.get((i + 1) % loop.size()).from())) {
                    String target = Texts.quote(hop.handler().target().text());
                    mistakes.add(
                            first.getSource(),
                            problem + " Nothing serves " + target
                                    + ", so its requests go to the path that differs in the trailing slash.",
                            "Declare a route at " + target + ", or give the redirect another target.");
                    return;
                }
            }
            mistakes.add(first.getSource(), problem, "Give it another target.");
        }
    }
}
