package dev.beacon.table.chain;

import dev.beacon.table.handler.RouteInputs.Needs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One middleware in a chain.
 *
 * @param name what listings call it
 * @param key equal for steps that are the same middleware, which runs once
 * @param type its class, for removal by class
 * @param middleware a {@code Middleware}, a {@code HandlerInterceptor}, a {@code Filter} or a {@link Gate}
 * @param needs what the key of a throttle takes from the route
 * @param madeFrom the name and arguments from which a factory made it, if one did
 * @param text how a route file writes it, or {@code null} where only Java can
 * @param alias the name under which a route file must define {@code text}, if any
 */
public record Step(
        String name,
        Object key,
        Class<?> type,
        Object middleware,
        Kind kind,
        Needs needs,
        @Nullable Reference madeFrom,
        @Nullable String text,
        @Nullable String alias) {

    /** Beacon's own log and throttles have rules about where they run, and how often. */
    public enum Kind {
        LOG,
        THROTTLE_WITHOUT_KEY,
        THROTTLE_WITH_KEY,
        OTHER
    }

    /** The place in a chain where auth checks run. */
    public record Gate(List<Check> checks) {}

    /** Marks where the checks run. A chain puts their gate in its place. */
    public static final Step AUTH = gate(List.of(), "auth");

    static Step gate(List<Check> checks) {
        return gate(checks, null);
    }

    private static Step gate(List<Check> checks, @Nullable String text) {
        return new Step(
                "auth", new Object(), Gate.class, new Gate(checks), Kind.OTHER, Needs.NOTHING, null, text, null);
    }

    /** Whether it runs once in a request. Other middleware runs again after a forward, since it may guard the route. */
    public boolean runsOnce() {
        return isLog() || isThrottle();
    }

    boolean isLog() {
        return kind == Kind.LOG;
    }

    boolean isThrottle() {
        return kind == Kind.THROTTLE_WITHOUT_KEY || kind == Kind.THROTTLE_WITH_KEY;
    }

    /** Whether checks run here: it is {@link #AUTH}, or a gate that took its place. */
    public boolean isAuth() {
        return middleware instanceof Gate;
    }

    public Step as(String name, String alias) {
        return new Step(name, key, type, middleware, kind, needs, madeFrom, text, alias);
    }

    public Step withType(Class<?> type) {
        return new Step(name, key, type, middleware, kind, needs, madeFrom, text, alias);
    }
}
