package dev.beacon.compile.verify;

import dev.beacon.support.Mistakes;
import dev.beacon.support.Texts;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.RouteTable;
import dev.beacon.table.TableCheck;
import dev.beacon.table.handler.MountedHandler;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/**
 * Refuses a mount that moves only some paths of a mapping, as a constraint on {@code id} does to <code>
 * {"/pages", "/pages/{id}"}</code>. Spring keeps a mapping whole, and so would serve what the constraint rules out.
 */
public final class PartlyMovedMappings implements TableCheck {

    @Override
    public void check(RouteTable table, Mistakes mistakes) {
        if (MountedHandler.allOf(table).allMatch(MountedHandler::isInPlace)) {
            return;
        }
        Map<RequestMappingInfo, List<MountedHandler>> inPlace = MountedHandler.allOf(table)
                .filter(MountedHandler::isInPlace)
                .collect(Collectors.groupingBy(MountedHandler::mapping));
        for (CompiledRoute route : table.routes()) {
            if (route.handler() instanceof MountedHandler moved
                    && !moved.isInPlace()
                    && inPlace.containsKey(moved.mapping())
                    && inPlace.get(moved.mapping()).stream()
                            .noneMatch(kept -> kept.patterns().equals(moved.patterns()))) {
                mistakes.add(
                        route.getSource(),
                        "This mount moves only some paths of %s, so Spring would still serve %s as before."
                                .formatted(
                                        route.getHandler(),
                                        Texts.quote(moved.patterns().get(0))),
                        "Give that path a method of its own.");
            }
        }
    }
}
