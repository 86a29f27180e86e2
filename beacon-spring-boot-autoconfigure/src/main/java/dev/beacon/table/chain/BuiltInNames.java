package dev.beacon.table.chain;

import java.util.List;

/** The names of Beacon's own middleware. */
public final class BuiltInNames {

    public static final String LOG = "log";
    public static final String THROTTLE = "throttle";

    /** The names that stand for auth checks. */
    public static final List<String> CHECKS = List.of("auth", "guest", "role", LinkCheck.NAME);

    private BuiltInNames() {}

    public static boolean contains(String name) {
        return CHECKS.contains(name) || List.of(LOG, THROTTLE).contains(name);
    }
}
