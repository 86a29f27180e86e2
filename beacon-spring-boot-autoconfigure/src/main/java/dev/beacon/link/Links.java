package dev.beacon.link;

import dev.beacon.pattern.Link;
import dev.beacon.support.Mistake;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.core.convert.ConversionService;

/** Makes the URL of a named route, and refuses one that would not lead back to that route with the same values. */
public final class Links {

    private final LiveTable tables;
    private final Urls urls;
    private final LinkValues values;

    /** {@code conversions} is what converts the arguments of handlers. */
    public Links(LiveTable tables, Urls urls, Supplier<ConversionService> conversions) {
        this.tables = tables;
        this.urls = urls;
        this.values = new LinkValues(conversions);
    }

    /** The URL is absolute if {@code absolute} is set, or if it could not be followed otherwise. */
    public String toRoute(String name, Map<String, ?> given, boolean absolute) {
        RouteTable table = tables.current();
        CompiledRoute route = table.route(name);
        try {
            Link link = route.pattern().fill(values.asText(given));
            CompiledRoute rival = table.rivalAt(link, route);
            if (rival != null) {
                throw new Mistake(
                        "%s leads to %s (%s) instead.".formatted(Texts.quote(link.path()), rival, rival.getSource()),
                        "Give other values, or move one of the two routes.");
            }
            return urls.of(link, route.isSecure(), absolute);
        } catch (Mistake mistake) {
            throw new IllegalArgumentException(Texts.printable(
                    "No URL for the route '%s' (%s). %s".formatted(name, route.getPath(), mistake.getMessage())));
        }
    }

    public String toPath(String path) {
        return urls.ofPath(path);
    }
}
