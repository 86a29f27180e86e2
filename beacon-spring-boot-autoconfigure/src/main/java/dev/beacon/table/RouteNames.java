package dev.beacon.table;

import dev.beacon.Source;
import dev.beacon.support.Mistake;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import org.springframework.util.PatternMatchUtils;

/** The mistakes of templates and security matchers that speak of routes by name. */
public final class RouteNames {

    private RouteNames() {}

    /** Reports a pattern such as {@code webhooks.*}, given to {@code method}, that fits no route's name. */
    public static void checkPattern(String method, String pattern, RouteTable table, Source source, Mistakes mistakes) {
        if (!table.hasRoute(pattern)
                && table.names().stream().noneMatch(name -> PatternMatchUtils.simpleMatch(pattern, name))) {
            String problem = "%s(%s) fits no route's name.".formatted(method, Texts.quote(pattern));
            mistakes.addAbsence(source, unknown(problem, pattern, table));
        }
    }

    public static Mistake unknown(String problem, String name, RouteTable table) {
        return new Mistake(
                        problem,
                        "Use the route's present name, or keep this one with withName. A resource's names follow its path.")
                .suggesting(name, table::names);
    }
}
