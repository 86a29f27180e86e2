package dev.beacon.compile.verify;

import dev.beacon.support.Mistakes;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.chain.LinkCheck;

/** Refuses {@code signed} on a route without a name, for which nobody could make a link. */
public final class UnnamedSignedRoutes implements TableCheck {

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        for (CompiledRoute route : table.guarded()) {
            if (route.getName() == null && route.getAuth().contains(LinkCheck.NAME)) {
                mistakes.add(
                        route.getSource(),
                        route + " takes only signed links, but has no name to make one with.",
                        "Name it with withName. For a form that posts to its own link, declare one route for GET and POST.");
            }
        }
    }
}
