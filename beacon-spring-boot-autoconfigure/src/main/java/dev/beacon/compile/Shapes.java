package dev.beacon.compile;

import dev.beacon.pattern.RoutePattern;
import dev.beacon.table.CompiledRoute;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which patterns stand for the same URLs, constraints aside. */
final class Shapes {

    private static final Pattern VARIABLE = Pattern.compile("\\{[^}]*}");

    private Shapes() {}

    static List<String> of(CompiledRoute route) {
        return of(route.getDomain(), route.pattern());
    }

    /** The domain and each form of the path, without the parameters' names. */
    static List<String> of(@Nullable String domain, RoutePattern pattern) {
        return pattern.forms().stream()
                .map(form -> domain + " " + VARIABLE.matcher(form.template()).replaceAll("{}"))
                .toList();
    }
}
