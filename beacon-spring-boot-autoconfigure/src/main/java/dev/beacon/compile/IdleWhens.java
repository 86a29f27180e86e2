package dev.beacon.compile;

import dev.beacon.pattern.RoutePattern;
import dev.beacon.pattern.Segment;
import dev.beacon.pattern.Variant;
import dev.beacon.support.Texts;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Warns of each {@code when} that fits no route. It is no mistake, since the routes may be another profile's. */
final class IdleWhens {

    private static final Log logger = LogFactory.getLog(IdleWhens.class);

    private IdleWhens() {}

    static void warn(RouteTable table) {
        for (When when : table.whens()) {
            if (table.routes().stream().noneMatch(route -> mayMeet(when.pattern(), route.pattern()))) {
                logger.warn(Texts.printable(
                        "%s: No route lies at %s, so this when adds its middleware to none. Check its path; one that ends in /** takes all below it."
                                .formatted(when.source(), when.pattern())));
            }
        }
    }

    private static boolean mayMeet(RoutePattern one, RoutePattern other) {
        for (Variant ours : one.variants()) {
            for (Variant theirs : other.variants()) {
                if (mayMeet(ours.segments(), theirs.segments())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** False only where literals or lengths rule it out. */
    private static boolean mayMeet(List<Segment> one, List<Segment> other) {
        for (int i = 0; i < Math.max(one.size(), other.size()); i++) {
            if (takesTheRest(one, i) || takesTheRest(other, i)) {
                return true;
            }
            if (i == one.size() || i == other.size() || areOtherLiterals(one.get(i), other.get(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean takesTheRest(List<Segment> segments, int index) {
        return index < segments.size()
                && (segments.get(index).kind() == Segment.Kind.WILDCARD
                        || segments.get(index).kind() == Segment.Kind.REGEX);
    }

    private static boolean areOtherLiterals(Segment one, Segment other) {
        return one.kind() == Segment.Kind.LITERAL
                && other.kind() == Segment.Kind.LITERAL
                && !one.text().equals(other.text());
    }
}
