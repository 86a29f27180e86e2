package dev.beacon.web;

import dev.beacon.annotated.Overlaps;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Fallback;
import dev.beacon.table.RouteTable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The web layer's side of one table. */
final class ServedTable {

    private final Overlaps overlaps;
    private final CorsRules cors;

    /** By index. Threads may race to fill a slot, and each then has an equal, safely published value. */
    private final @Nullable ServedRoute[] routes;

    ServedTable(RouteTable table, Overlaps overlaps, CorsRules cors) {
        this.overlaps = overlaps;
        this.cors = cors;
        int lastIndex = Stream.concat(
                        table.routes().stream(), table.fallbacks().stream().map(Fallback::route))
                .mapToInt(CompiledRoute::index)
                .max()
                .orElse(-1);
        this.routes = new ServedRoute[lastIndex + 1];
    }

    Overlaps overlaps() {
        return overlaps;
    }

    /** For a route or fallback that can run. */
    ServedRoute route(CompiledRoute route) {
        ServedRoute served = routes[route.index()];
        if (served == null) {
            served = new ServedRoute(route, overlaps.contests(route), cors.of(route));
            routes[route.index()] = served;
        }
        return served;
    }
}
