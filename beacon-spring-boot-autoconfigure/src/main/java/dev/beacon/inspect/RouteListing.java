package dev.beacon.inspect;

import dev.beacon.Route;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;

/** The routes as an aligned table, one a line, in the order of their declaration. */
final class RouteListing {

    private RouteListing() {}

    static String of(List<Route> routes) {
        TextTable table = new TextTable();
        table.add("METHODS", cells(routes, RouteListing::methods));
        table.add("DOMAIN", cells(routes, route -> Objects.requireNonNullElse(route.getDomain(), "")));
        table.add("PATH", cells(routes, Route::getPath));
        table.add("NAME", cells(routes, route -> Objects.requireNonNullElse(route.getName(), "")));
        table.add("HANDLER", cells(routes, Route::getHandler));
        table.add("MIDDLEWARE", cells(routes, route -> String.join(", ", route.getMiddleware())));
        table.add("AUTH", cells(routes, RouteListing::auth));
        table.add("HTTPS", cells(routes, route -> route.isSecure() ? "only" : ""));
        table.add("DECLARED", cells(routes, route -> route.getSource().toString()));
        return routes.isEmpty() ? "No routes are declared.\n" : table.render() + "\n" + totals(routes) + "\n";
    }

    static String methods(Route route) {
        return route.getMethods().isEmpty() ? "ANY" : String.join("|", route.getMethods());
    }

    private static String auth(Route route) {
        return route.isPublic() ? "public" : String.join(", ", route.getAuth());
    }

    private static List<String> cells(List<Route> routes, Function<Route, String> cell) {
        return routes.stream().map(cell).toList();
    }

    private static String totals(List<Route> routes) {
        StringJoiner totals =
                new StringJoiner(", ", routes.size() + (routes.size() == 1 ? " route: " : " routes: "), "");
        for (Access access : Access.values()) {
            long count =
                    routes.stream().filter(route -> Access.of(route) == access).count();
            totals.add(count + " " + access.name().toLowerCase(Locale.ROOT));
        }
        return totals.toString();
    }
}
