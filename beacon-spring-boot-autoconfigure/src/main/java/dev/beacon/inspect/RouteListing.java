package dev.beacon.inspect;

import dev.beacon.Route;
import dev.beacon.dsl.Option;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table as aligned text: the routes in the order of their declaration, then the fallbacks and {@code when}s. */
final class RouteListing {

    private RouteListing() {}

    static String of(RouteTable table) {
        return Stream.of(routes(table.routes()), fallbacks(table.fallbacks()), whens(table.whens()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static String routes(List<CompiledRoute> routes) {
        if (routes.isEmpty()) {
            return "No routes are declared.\n";
        }
        Columns<CompiledRoute> table = new Columns<>(routes).add("METHODS", CompiledRoute::methods);
        return withDetails(table, route -> route) + "\n" + totals(routes) + "\n";
    }

    private static String fallbacks(List<Fallback> fallbacks) {
        Columns<Fallback> table = new Columns<>(fallbacks);
        table.add("OTHERWISE", fallback -> Objects.toString(fallback.error(), "ANY"));
        return withDetails(table, Fallback::route);
    }

    private static <T> String withDetails(Columns<T> table, Function<T, Route> routeOf) {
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
        return table.add("DECLARED", routeOf.andThen(Route::getSource)).render();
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

    private static String totals(List<CompiledRoute> routes) {
        List<Access> accesses = routes.stream().map(Access::of).toList();
        String counts = Stream.of(Access.values())
                .map(access -> Collections.frequency(accesses, access) + " "
                        + access.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        return routes.size() + (routes.size() == 1 ? " route: " : " routes: ") + counts;
    }
}
