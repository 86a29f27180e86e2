package released;

import dev.beacon.RouteEvent;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

@Component
public class Events {

    final List<String> seen = new CopyOnWriteArrayList<>();

    @EventListener
    void on(RouteEvent event) {
        if (event instanceof RouteEvent.Before before) {
            seen.add("before " + before.request().getRequestURI() + " "
                    + before.match().isFound());
        } else if (event instanceof RouteEvent.After after) {
            seen.add("after %s %s %d %s"
                    .formatted(
                            after.request().getRequestURI(),
                            after.match().isFound(),
                            after.status(),
                            after.exception()));
        } else if (event instanceof RouteEvent.Failed failed) {
            seen.add("failed " + failed.request().getRequestURI() + " "
                    + failed.match().getError());
        }
        seen.add(event.request().getMethod() + " " + event.match().getPath());
    }
}
