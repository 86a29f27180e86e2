package dev.beacon.web;

import dev.beacon.table.Match;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** Tells a servlet filter, which runs before any handler mapping, whether a Beacon route will serve the request. */
public interface RequestRouting {

    /**
     * The match that Beacon will serve the request with, or {@code null} where something else will answer or nothing
     * does. The request keeps this match up to its handler, even if the routes are reloaded meanwhile.
     */
    @Nullable
    Match answering(HttpServletRequest request);
}
