package dev.beacon.web;

import dev.beacon.pattern.Variant;
import dev.beacon.table.CompiledRoute;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;

/** What serving a route needs and no request changes, worked out on the route's first request. */
final class ServedRoute {

    private final CompiledRoute route;
    private final boolean contested;
    private final @Nullable CorsConfiguration cors;
    private final SpringPattern[] patterns;
    private volatile @Nullable BeaconHandlerMethod handler;

    ServedRoute(CompiledRoute route, boolean contested, @Nullable CorsConfiguration cors) {
        this.route = route;
        this.contested = contested;
        this.cors = cors;
        List<Variant> variants = route.pattern().variants();
        this.patterns = variants.stream().map(SpringPattern::of).toArray(SpringPattern[]::new);
    }

    /** Whether an annotated controller may fit some of its requests. */
    boolean isContested() {
        return contested;
    }

    @SuppressWarnings("ReferenceEquality") // Two prototypes of a bean may be equal, and each request needs its own.
    BeaconHandlerMethod handler() {
        HandlerMethod resolved = route.endpoint().handlerMethod();
        BeaconHandlerMethod known = handler;
        if (known != null && known.original() == resolved) {
            return known;
        }
        BeaconHandlerMethod created = new BeaconHandlerMethod(resolved, route, cors);
        if (known == null) {
            handler = created;
        }
        return created;
    }

    /** A fallback's match has no variant of its own, and gets the first. */
    SpringPattern pattern(@Nullable Variant variant) {
        for (SpringPattern pattern : patterns) {
            if (pattern.variant() == variant) {
                return pattern;
            }
        }
        return patterns[0];
    }
}
