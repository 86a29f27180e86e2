package dev.beacon.inspect;

import dev.beacon.Endpoint;
import dev.beacon.Route;
import dev.beacon.inspect.access.SurveyedEndpoint;
import dev.beacon.path.tree.MethodSet;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.Option;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The table as aligned text: the routes in the order of their declaration, then the fallbacks and {@code when}s, then
 * the application's other endpoints.
 */
final class RouteListing {

    private RouteListing() {}

    /** {@code endpoints} are those of the whole application, or none where there is no application. */
    static String of(RouteTable table, List<Endpoint> endpoints) {
        Map<Route, Endpoint.Audience> audiences = new HashMap<>();
        List<Endpoint> others = new ArrayList<>();
        for (Endpoint endpoint : endpoints) {
            Route route = SurveyedEndpoint.routeOf(endpoint);
            if (route != null) {
                audiences.put(route, endpoint.getAudience());
            } else if (endpoint.getKind() != Endpoint.Kind.FALLBACK) {
                others.add(endpoint);
            }
        }
        return Stream.of(
                        routes(table.routes(), audiences),
                        fallbacks(table.fallbacks()),
                        whens(table.whens()),
                        others(others))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static String routes(List<CompiledRoute> routes, Map<Route, Endpoint.Audience> audiences) {
        if (routes.isEmpty()) {
            return "No routes are declared.\n";
        }
        Columns<CompiledRoute> table = withDetails(
                        new Columns<>(routes).add("METHODS", CompiledRoute::methods), route -> route)
                .add("AUDIENCE", route -> audiences.containsKey(route) ? Texts.inWords(audiences.get(route)) : "");
        return table.render() + (audiences.isEmpty() ? "" : "\n" + Totals.of("route", audiences.values()));
    }

    private static String others(List<Endpoint> endpoints) {
        List<Endpoint.Audience> audiences =
                endpoints.stream().map(Endpoint::getAudience).toList();
        String table = new Columns<>(endpoints)
                .add("KIND", endpoint -> Texts.inWords(endpoint.getKind()))
                .add("METHODS", endpoint -> MethodSet.ofOrAny(endpoint.getMethods()))
                .add("PATH", Endpoint::getPath)
                .add("HANDLER", Endpoint::getHandler)
                .add("AUDIENCE", endpoint -> Texts.inWords(endpoint.getAudience()))
                .render();
        return endpoints.isEmpty() ? "" : table + "\n" + Totals.of("other endpoint", audiences);
    }

    private static String fallbacks(List<Fallback> fallbacks) {
        Columns<Fallback> table = new Columns<>(fallbacks);
        table.add("OTHERWISE", fallback -> Objects.toString(fallback.error(), "ANY"));
        return withDetails(table, Fallback::route).render();
    }

    private static <T> Columns<T> withDetails(Columns<T> table, Function<T, Route> routeOf) {
        table.add("DOMAIN", routeOf.andThen(Route::getDomain))
                .add("PATH", routeOf.andThen(Route::getPath))
                .add("NAME", routeOf.andThen(Route::getName))
                .add("HANDLER", routeOf.andThen(Route::getHandler))
                .add("MIDDLEWARE", routeOf.andThen(route -> String.join(", ", route.getMiddleware())))
                .add("AUTH", routeOf.andThen(route -> route.isPublic() ? "public" : String.join(", ", route.getAuth())))
                .add("HTTPS", routeOf.andThen(route -> route.isSecure() ? "only" : ""));
        for (Option<?> option : Option.all()) {
            String key = option.key();
            table.add(
                    key.toUpperCase(Locale.ROOT),
                    routeOf.andThen(route -> ShownOptions.of(route).get(key)));
        }
        return table.add("DECLARED", routeOf.andThen(Route::getSource));
    }

    private static String whens(List<When> whens) {
        return new Columns<>(whens)
                .add("WHEN", When::methods)
                .add("DOMAIN", when -> when.pattern().domain())
                .add("PATH", when -> when.pattern().text())
                .add("MIDDLEWARE", when -> String.join(", ", when.chain().middleware()))
                .add("AUTH", when -> String.join(", ", when.chain().auth()))
                .add("DECLARED", When::source)
                .render();
    }
}
