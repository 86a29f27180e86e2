package dev.beacon.web;

import dev.beacon.pattern.Variant;
import dev.beacon.table.CompiledRoute;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;

/** What serving a route needs and no request changes, worked out on the route's first request. */
final class ServedRoute {

    private final CompiledRoute route;
    private final boolean contested;
    private final @Nullable CorsConfiguration cors;
    private final SpringPattern[] patterns;

    /** Set only where every request has the same. */
    private volatile @Nullable BeaconHandlerMethod handler;

    ServedRoute(CompiledRoute route, boolean contested, @Nullable CorsConfiguration cors) {
        this.route = route;
        this.contested = contested;
        this.cors = cors;
        this.patterns =
                route.pattern().variants().stream().map(SpringPattern::of).toArray(SpringPattern[]::new);
    }

    /** Whether an annotated controller may fit some of its requests. */
    boolean isContested() {
        return contested;
    }

    BeaconHandlerMethod handler() {
        BeaconHandlerMethod known = handler;
        if (known == null) {
            known = new BeaconHandlerMethod(route.endpoint().handlerMethod(), route, cors);
            if (route.endpoint().isSingleton()) {
                handler = known;
            }
        }
        return known;
    }

    /** A fallback's match has no variant of its own, and gets the first. */
    SpringPattern pattern(@Nullable Variant variant) {
        for (int i = 1; i < patterns.length; i++) {
            if (patterns[i].variant() == variant) {
                return patterns[i];
            }
        }
        return patterns[0];
    }
}
