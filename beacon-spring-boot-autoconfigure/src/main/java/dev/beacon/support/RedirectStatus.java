package dev.beacon.support;

import java.util.Set;

/** The statuses with which Beacon redirects. */
public final class RedirectStatus {

    private static final Set<Integer> ALL = Set.of(301, 302, 303, 307, 308);

    private RedirectStatus() {}

    /** Throws a {@link Mistake} for any other status. */
    public static void check(int status) {
        if (!ALL.contains(status)) {
            throw new Mistake(status + " is not the status of a redirect.", "Use 301, 302, 303, 307 or 308.");
        }
    }

    /** 302 after GET or HEAD. After any other method it is 303, so that every client follows with a GET. */
    public static int after(String method) {
        return method.equals("GET") || method.equals("HEAD") ? 302 : 303;
    }
}
