package dev.beacon.table;

import dev.beacon.Source;
import dev.beacon.middleware.Chain;
import dev.beacon.pattern.RoutePattern;
import java.util.Set;

/**
 * Middleware for the requests that fit a pattern.
 *
 * @param methods empty for every method
 */
public record When(RoutePattern pattern, Set<String> methods, Chain chain, Source source) {}
