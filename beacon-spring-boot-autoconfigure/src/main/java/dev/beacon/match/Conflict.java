package dev.beacon.match;

import java.util.Set;

/**
 * Two routes with the same domain, shape and constraints in some form, and a method in common.
 *
 * @param methods the common ones; empty if both routes take any method
 * @param unreachable whether earlier routes together take every form and method of {@code later}
 */
public record Conflict<T>(T earlier, T later, Set<String> methods, boolean unreachable) {}
