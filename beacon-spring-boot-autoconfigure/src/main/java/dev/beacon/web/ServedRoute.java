package dev.beacon.web;

import dev.beacon.pattern.PathForm;
import dev.beacon.table.CompiledRoute;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/** What serving a route needs and no request changes, worked out on the route's first request. */
final class ServedRoute {

    private final CompiledRoute route;
    private final boolean contested;
    private final @Nullable CorsConfiguration cors;
    private final List<SpringPattern> patterns;

    /** One for each pattern, kept only where every request has the same. */
    private final AtomicReferenceArray<@Nullable BeaconHandlerMethod> handlers;

    ServedRoute(CompiledRoute route, boolean contested, @Nullable CorsConfiguration cors) {
        this.route = route;
        this.contested = contested;
        this.cors = cors;
        this.patterns = route.pattern().forms().stream().map(SpringPattern::of).toList();
        this.handlers = new AtomicReferenceArray<>(patterns.size());
    }

    /** Whether an annotated controller may fit some of its requests. */
    boolean isContested() {
        return contested;
    }

    /** Whether all its requests go to the same handler, with nothing more to ask. */
    boolean isSettled() {
        return !contested && route.handler().isSingleton();
    }

    BeaconHandlerMethod handler(PathForm form) {
        int index = route.pattern().forms().indexOf(form);
        BeaconHandlerMethod handler = handlers.get(index);
        if (handler == null) {
            handler = new BeaconHandlerMethod(route.handler().handlerMethod(), route, cors, patterns.get(index));
            if (route.handler().isSingleton()) {
                handlers.set(index, handler);
            }
        }
        return handler;
    }
}
