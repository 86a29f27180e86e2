package dev.beacon.compile.verify;

import dev.beacon.path.Parameter;
import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.chain.Check;

/**
 * Refuses a check that takes a mounted method's {@code {*rest}} as text. Spring starts that text with a slash and
 * Beacon's own routes do not, so {@code !rest.startsWith("private")} would let everybody in on one of the two.
 */
public final class MountedWildcards implements TableCheck {

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        for (CompiledRoute route : table.guarded()) {
            if (route.handler().isMounted()) {
                route.pattern().parameters().stream()
                        .filter(Parameter::wildcard)
                        .forEach(wildcard -> check(route, wildcard.name(), mistakes));
            }
        }
    }

    private static void check(CompiledRoute route, String wildcard, Mistakes mistakes) {
        for (Check check : route.chain().checks()) {
            if (check.needs().takesAsText(wildcard)) {
                mistakes.add(
                        route.getSource(),
                        "The check %s takes %s of the mounted %s as text, which may or may not start with a slash."
                                .formatted(Texts.quote(check.description()), Texts.quote(wildcard), route),
                        "Write the check as a method that takes the segments, as 'List<String> " + wildcard + "'.");
            }
        }
    }
}
