package dev.beacon.inspect;

import dev.beacon.Route;
import dev.beacon.dsl.Option;
import dev.beacon.match.MethodSet;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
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
        Columns table = new Columns();
        table.add("METHODS", cells(routes, route -> methods(route.getMethods())));
        return withDetails(table, routes) + "\n" + totals(routes) + "\n";
    }

    private static String fallbacks(List<Fallback> fallbacks) {
        Columns table = new Columns();
        table.add("OTHERWISE", cells(fallbacks, fallback -> Objects.toString(fallback.error(), "ANY")));
        return withDetails(table, fallbacks.stream().map(Fallback::route).toList());
    }

    private static String withDetails(Columns table, List<CompiledRoute> routes) {
        table.add("DOMAIN", cells(routes, route -> Objects.requireNonNullElse(route.getDomain(), "")));
        table.add("PATH", cells(routes, Route::getPath));
        table.add("NAME", cells(routes, route -> Objects.requireNonNullElse(route.getName(), "")));
        table.add("HANDLER", cells(routes, Route::getHandler));
        table.add("MIDDLEWARE", cells(routes, route -> String.join(", ", route.getMiddleware())));
        table.add("AUTH", cells(routes, RouteListing::auth));
        table.add("HTTPS", cells(routes, route -> route.isSecure() ? "only" : ""));
        List<Map<String, String>> shown = routes.stream().map(ShownOptions::of).toList();
        for (Option<?> option : Option.all()) {
            table.add(
                    option.key().toUpperCase(Locale.ROOT), cells(shown, texts -> texts.getOrDefault(option.key(), "")));
        }
        table.add("DECLARED", cells(routes, route -> route.getSource().toString()));
        return table.render();
    }

    private static String whens(List<When> whens) {
        Columns table = new Columns();
        table.add("WHEN", cells(whens, when -> when.methods().toString()));
        table.add(
                "DOMAIN",
                cells(whens, when -> Objects.requireNonNullElse(when.pattern().domain(), "")));
        table.add("PATH", cells(whens, when -> when.pattern().text()));
        table.add(
                "MIDDLEWARE",
                cells(whens, when -> String.join(", ", when.chain().middleware())));
        table.add("AUTH", cells(whens, when -> String.join(", ", when.chain().auth())));
        table.add("DECLARED", cells(whens, when -> when.source().toString()));
        return table.render();
    }

    static String methods(Set<String> methods) {
        return MethodSet.ofOrAny(methods).toString();
    }

    private static String auth(Route route) {
        return route.isPublic() ? "public" : String.join(", ", route.getAuth());
    }

    private static <T> List<String> cells(List<T> rows, Function<T, String> cell) {
        return rows.stream().map(cell).toList();
    }

    private static String totals(List<CompiledRoute> routes) {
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
