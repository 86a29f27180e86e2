package dev.beacon.match;

import dev.beacon.pattern.RoutePattern;

/** What was added to the builder, and a number that is lower for one added earlier. */
record Route(RoutePattern pattern, MethodSet methods, Object value, int order) {}
