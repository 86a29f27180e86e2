package dev.beacon.path;

import org.jspecify.annotations.Nullable;

/**
 * The pieces of a route's URL.
 *
 * @param host null if the route has no domain; a domain's {@code *} is left in
 * @param port -1 if none is declared
 * @param path encoded
 * @param query encoded and without the {@code ?}; empty if there is none
 */
public record Link(@Nullable String host, int port, String path, String query) {}
