package dev.beacon.web;

import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerMethod;

/**
 * The handler that Beacon's mappings return. To interceptors, advice and MockMvc it is the controller's method; its
 * class sends it to {@link BeaconHandlerAdapter}.
 */
final class BeaconHandlerMethod extends HandlerMethod {

    private final HandlerMethod original;
    private final @Nullable CompiledRoute route;
    private final @Nullable CorsConfiguration cors;

    BeaconHandlerMethod(HandlerMethod original, @Nullable CompiledRoute route, @Nullable CorsConfiguration cors) {
        super(original);
        this.original = original;
        this.route = route;
        this.cors = cors;
    }

    boolean serves(Match match) {
        return Objects.equals(route, match.target());
    }

    HandlerMethod original() {
        return original;
    }

    /** The route or fallback, or {@code null} for one of the {@link DefaultAnswers}. */
    @Nullable
    CompiledRoute route() {
        return route;
    }

    @Nullable
    CorsConfiguration cors() {
        return cors;
    }
}
