package dev.beacon.compile;

import dev.beacon.support.Texts;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Warns of each {@code when} that fits no route. It is no mistake, since the routes may be another profile's. */
final class IdleWhens {

    private static final Log logger = LogFactory.getLog(IdleWhens.class);

    private IdleWhens() {}

    static void warn(RouteTable table) {
        for (When when : table.whens()) {
            if (table.routes().stream().noneMatch(when::mayReach)) {
                logger.warn(Texts.printable(
                        "%s: No route lies at %s, so this when adds its middleware to none. Check its path; one that ends in /** takes all below it."
                                .formatted(when.source(), when.pattern())));
            }
        }
    }
}
