package dev.beacon;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A rate limit for {@link HandlerOptions#withMiddleware}, like the middleware {@code "throttle:60/1m"} but counted by a
 * key of your choice. Immutable.
 *
 * <pre>{@code
 * router.group("/api", api -> api.get("/orders", "Orders::index"))
 *         .withMiddleware(Throttle.of("60/1m").by(request -> request.header("X-Token")));
 * }</pre>
 *
 * <p>Each declaration that is given one counts by itself. To share a count, give it to a scope, or name it with
 * {@link RouterDsl#middleware}.
 *
 * @since 0.2.0
 */
public final class Throttle {

    private final String rate;
    private final @Nullable Function<RouteRequest, ? extends @Nullable Object> key;

    private Throttle(String rate, @Nullable Function<RouteRequest, ? extends @Nullable Object> key) {
        this.rate = rate;
        this.key = key;
    }

    /**
     * Counts each caller's requests: the signed-in user's, or else those from one address.
     *
     * @param rate a number of requests and a period in s, m, h or d, such as {@code 60/1m}
     */
    public static Throttle of(String rate) {
        return new Throttle(Objects.requireNonNull(rate, "rate"), null);
    }

    /**
     * Counts by the text of what {@code key} returns. For {@code null} or a blank text, it counts by the user or the
     * address. Keys are hashed before they are stored, so they may be secrets.
     */
    public Throttle by(Function<RouteRequest, ? extends @Nullable Object> key) {
        return new Throttle(rate, Objects.requireNonNull(key, "key"));
    }

    /** The rate, as it was given. */
    public String getRate() {
        return rate;
    }

    /** What was given to {@link #by}, if anything. */
    public @Nullable Function<RouteRequest, ? extends @Nullable Object> getKey() {
        return key;
    }
}
