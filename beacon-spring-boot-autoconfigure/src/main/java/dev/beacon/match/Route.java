package dev.beacon.match;

import dev.beacon.pattern.RoutePattern;

/** What was added to the builder, and as which in order. */
record Route(RoutePattern pattern, Methods methods, Object value, int order) {}
