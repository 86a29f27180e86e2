package dev.beacon.path.tree;

/**
 * Two routes with the same domain, shape and constraints in some form, and a method in common.
 *
 * @param methods the common ones
 * @param unreachable whether earlier routes together take every form and method of {@code later}
 */
public record Conflict<T>(T earlier, T later, MethodSet methods, boolean unreachable) {}
