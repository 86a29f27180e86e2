package dev.beacon.path.tree;

/**
 * The answer to one request.
 *
 * @param <T> what the tree holds for each route
 */
public sealed interface Lookup<T> permits Hit, Miss {}
