/**
 * The immutable tree that finds a request's route. It is generic in what it holds.
 */
@NullMarked
package dev.beacon.path.tree;

import org.jspecify.annotations.NullMarked;
