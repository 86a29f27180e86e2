package dev.beacon.table;

import dev.beacon.Source;
import dev.beacon.match.MethodSet;
import dev.beacon.middleware.Chain;
import dev.beacon.pattern.RoutePattern;

/** Middleware for the requests that fit a pattern. */
public record When(RoutePattern pattern, MethodSet methods, Chain chain, Source source) {}
