package dev.beacon.table;

/** What a plain request for an HTTPS-only route gets. */
public enum InsecureRequests {

    /** A 403. */
    REFUSE,

    /** For GET and HEAD, a redirect to HTTPS. */
    REDIRECT
}
