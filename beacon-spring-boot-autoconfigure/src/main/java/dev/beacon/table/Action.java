package dev.beacon.table;

/** What kind of answer a route was declared with. Each runs as the route's endpoint. */
public sealed interface Action {

    Action CALL = new Call();

    /** The user's handler. */
    record Call() implements Action {}

    record Redirect(String target, int status) implements Action {}

    record View(String name) implements Action {}

    /** An action of a resource whose class lacks it. */
    record Missing() implements Action {}
}
