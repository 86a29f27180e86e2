package dev.beacon.test;

import dev.beacon.Route;
import dev.beacon.Router;
import dev.beacon.inspect.explain.TableRouter;
import dev.beacon.path.RoutePattern;
import dev.beacon.path.parse.PatternParser;
import dev.beacon.support.Suggestions;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.assertj.core.api.AbstractAssert;
import org.springframework.util.StringUtils;

/** Assertions on a whole table; see {@link BeaconAssertions}. */
public final class RouterAssert extends AbstractAssert<RouterAssert, Router> {

    RouterAssert(Router router) {
        super(router, RouterAssert.class);
    }

    /**
     * Starts assertions on what a request gets. The URL is as for {@link Router#go(String, String)}.
     */
    public RequestAssert request(String method, String url) {
        return request(method, url, Map.of());
    }

    /**
     * Starts assertions on what a request with these headers gets.
     *
     * @since 0.2.0
     */
    public RequestAssert request(String method, String url, Map<String, String> headers) {
        isNotNull();
        return new RequestAssert(actual.explain(method, url, headers)).as(info.description());
    }

    /**
     * Verifies that a route has this name, and starts assertions on that route.
     */
    public RouteAssert route(String name) {
        isNotNull();
        if (!actual.hasRoute(name)) {
            List<String> names = actual.getRoutes().stream()
                    .map(Route::getName)
                    .filter(Objects::nonNull)
                    .toList();
            throw failure(
                    "Expected a route named %s, but there is none. %s",
                    Texts.quote(name), Suggestions.didYouMean(name, names, "Name it with withName."));
        }
        return new RouteAssert(actual.getRoute(name)).as(info.description());
    }

    /**
     * Verifies that these endpoints are open, and no other. An endpoint is open if its audience is {@code ANYONE} or
     * {@code UNKNOWN}. On the application's own router this covers {@linkplain Router#getEndpoints() all endpoints}.
     *
     * <pre>{@code
     * assertThat(router).isOpenOnlyAt("GET /login", "GET|POST /contact", "ANY /error", "photos.index");
     * }</pre>
     *
     * @param entries one for each handler: a route's name, or the methods and the path as {@code --beacon.print=baseline}
     *     writes them. The conditions in brackets may be left out.
     * @since 0.2.0
     */
    public RouterAssert isOpenOnlyAt(String... entries) {
        isNotNull();
        String differences = OpenEndpoints.differences(actual.getEndpoints(), List.of(entries));
        if (!differences.isEmpty()) {
            throw failure("Expected other endpoints to be open.%s", differences);
        }
        return this;
    }

    /**
     * Verifies that access is as in a file that {@code --beacon.print=baseline} wrote. It fails wherever
     * {@code --beacon.print=changes} would, with the same text.
     *
     * <pre>{@code
     * assertThat(router).matchesBaseline(Path.of("access.baseline"));
     * }</pre>
     *
     * @since 0.3.0
     */
    public RouterAssert matchesBaseline(Path file) {
        isNotNull();
        isInstanceOf(TableRouter.class);
        String differences = BaselineDifferences.of(file, ((TableRouter) actual).accessReports());
        if (!differences.isEmpty()) {
            throw failure("%s", differences);
        }
        return this;
    }

    /**
     * Verifies that there are routes at or below a path, on any domain, and that each has an auth check.
     *
     * @param path whole leading segments of the routes' patterns, such as {@code /admin} or {@code /users/:id}
     */
    public RouterAssert guardsEveryRouteUnder(String path) {
        isNotNull();
        String shape = PatternParser.parse(path).forms().get(0).shape();
        String prefix = StringUtils.trimTrailingCharacter(shape, '/') + "/";
        List<Route> routes = actual.getRoutes().stream()
                .filter(route -> isUnder(route, prefix))
                .toList();
        if (routes.isEmpty()) {
            throw failure("Expected guarded routes under %s, but no route is there.", Texts.quote(path));
        }
        List<String> open = routes.stream()
                .filter(route -> route.getAuth().isEmpty())
                .map(route -> "\n  " + RouteAssert.describe(route))
                .toList();
        if (!open.isEmpty()) {
            throw failure(
                    "Expected every route under %s to be guarded, but %s no auth check:%s",
                    Texts.quote(path), open.size() == 1 ? "this one has" : "these have", String.join("", open));
        }
        return this;
    }

    /**
     * Any form counts, so {@code (/:locale)/admin} is under {@code /admin}. In a shape, a tilde starts a regex path.
     */
    private static boolean isUnder(Route route, String prefix) {
        RoutePattern pattern =
                route instanceof CompiledRoute compiled ? compiled.pattern() : PatternParser.parse(route.getPath());
        return pattern.forms().stream().anyMatch(form -> (form.shape().replace("~/", "/") + "/").startsWith(prefix));
    }
}
