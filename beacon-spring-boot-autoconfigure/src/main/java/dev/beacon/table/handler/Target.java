package dev.beacon.table.handler;

import dev.beacon.Handler;

/** What a route or fallback leads to. The compiler turns each kind into a {@link ResolvedHandler}. */
public sealed interface Target {

    /** Whether the application's own code answers, rather than Beacon. */
    default boolean isUserCode() {
        return this instanceof Given || this instanceof Named || this instanceof Action;
    }

    /** A lambda, or what {@code Handler.to} returned. */
    record Given(Handler handler) implements Target {}

    /** Text such as {@code "UserController::show"}. */
    record Named(String reference) implements Target {}

    /** A method that a {@code resource}, {@code controller}, {@code actions} or {@code mount} found in its class. */
    record Action(ResolvedHandler method) implements Target {}

    /** An action of a resource whose class has no method for it. */
    record MissingAction() implements Target {}

    /**
     * A redirect.
     *
     * @param to a path, a URL or a route's name, as it was declared
     * @param qualified the same, but once compiled a name has the prefixes of its scopes
     */
    record Redirection(String to, String qualified, int status) implements Target {

        public Redirection(String to, int status) {
            this(to, to, status);
        }
    }

    record View(String name) implements Target {}

    /** A single-page application, whose {@code page} is the URL path of a static file. */
    record Spa(String page) implements Target {}
}
