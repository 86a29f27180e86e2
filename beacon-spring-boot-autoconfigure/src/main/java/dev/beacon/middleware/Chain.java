package dev.beacon.middleware;

import java.util.List;

/** The auth checks and middleware that run before a handler. Immutable. */
public interface Chain {

    /** The names of the middleware, in running order. */
    List<String> middleware();

    /** The checks in words, outermost first. */
    List<String> auth();

    /** Whether this is marked {@code withoutAuth} and has no check. */
    boolean isPublic();

    /** Whether the two run the same checks. */
    boolean hasSameAuth(Chain other);

    /** This chain followed by {@code other}'s checks and middleware, each still running once. */
    Chain then(Chain other);
}
