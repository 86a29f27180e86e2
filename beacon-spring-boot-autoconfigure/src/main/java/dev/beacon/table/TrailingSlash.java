package dev.beacon.table;

/** What a request gets whose path differs from a route's only in the trailing slash. */
public enum TrailingSlash {

    /** A 308 redirect to the declared spelling. */
    REDIRECT,

    /** A 404. */
    STRICT,

    /** The route's answer, as if the declared spelling had been asked for. */
    ACCEPT
}
