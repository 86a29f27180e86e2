package dev.beacon.inspect.actuator;

import dev.beacon.Route;

/** What a route says of who may call it. */
enum Access {
    /** It has an auth check. */
    GUARDED,
    /** It is marked {@code withoutAuth}. */
    PUBLIC,
    /** It says nothing, so Beacon lets everyone through. */
    UNMARKED;

    static Access of(Route route) {
        if (!route.getAuth().isEmpty()) {
            return GUARDED;
        }
        return route.isPublic() ? PUBLIC : UNMARKED;
    }
}
