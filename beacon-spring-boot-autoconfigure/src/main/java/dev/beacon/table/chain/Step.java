package dev.beacon.table.chain;

import dev.beacon.compile.middleware.Members;
import dev.beacon.serve.RequestLog;
import dev.beacon.serve.throttle.ThrottleInterceptor;
import dev.beacon.serve.throttle.ThrottleKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One middleware in a chain.
 *
 * @param name what listings call it
 * @param key equal for steps that are the same middleware, which runs once
 * @param type its class, for removal by class
 * @param middleware a {@code Middleware}, a {@code HandlerInterceptor}, a {@code Filter} or a {@link Gate}
 * @param madeFrom the name and arguments from which a factory made it, if one did
 * @param text how a route file writes it, or {@code null} where only Java can
 * @param alias the name under which a route file must define {@code text}, if any
 */
public record Step(
        String name,
        Object key,
        Class<?> type,
        Object middleware,
        @Nullable Reference madeFrom,
        @Nullable String text,
        @Nullable String alias) {

    /** The place in a chain where auth checks run. */
    public record Gate(List<Check> checks) {}

    /** Marks where the checks run. A chain puts their gate in its place. */
    public static final Step AUTH = new Step("auth", new Object(), Gate.class, new Gate(List.of()), null, "auth", null);

    public static Step of(
            String name, Object key, Object middleware, @Nullable Reference madeFrom, @Nullable String text) {
        Members.requireRunnable(middleware);
        return new Step(name, key, middleware.getClass(), middleware, madeFrom, text, null);
    }

    static Step gate(List<Check> checks) {
        return new Step(AUTH.name, new Object(), Gate.class, new Gate(checks), null, null, null);
    }

    /** Whether it runs once in a request. Other middleware runs again after a forward, since it may guard the route. */
    public boolean runsOnce() {
        return isLog() || middleware instanceof ThrottleInterceptor;
    }

    boolean isLog() {
        return middleware instanceof RequestLog;
    }

    boolean isThrottleWithoutKey() {
        return middleware instanceof ThrottleInterceptor throttle && ThrottleKey.NONE.equals(throttle.key());
    }

    public boolean isAuth() {
        return key.equals(AUTH.key);
    }

    public Step as(String name, String alias) {
        return new Step(name, key, type, middleware, madeFrom, text, alias);
    }
}
