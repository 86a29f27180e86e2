package dev.beacon.verify;

import dev.beacon.match.PathIndex;
import dev.beacon.pattern.PathForm;
import dev.beacon.report.Mistakes;
import dev.beacon.table.RouteTable;
import dev.beacon.table.When;

/** Warns of each {@code when} that fits no route. It is no mistake, since the routes may be another profile's. */
final class IdleWhens implements TableCheck {

    @Override
    public void accepted(RouteTable table) {
        if (table.whens().isEmpty()) {
            return;
        }
        PathIndex<PathForm> paths = new PathIndex<>();
        table.routes().forEach(route -> route.pattern().forms().forEach(form -> paths.add(form, form)));
        for (When when : table.whens()) {
            if (when.pattern().forms().stream()
                    .noneMatch(form -> paths.overlapping(form).stream().anyMatch(form::mayOverlap))) {
                Mistakes.warn(
                        when.source(),
                        "No route lies at " + when.pattern() + ", so this when adds its middleware to none."
                                + " Check its path; one that ends in /** takes all below it.");
            }
        }
    }
}
