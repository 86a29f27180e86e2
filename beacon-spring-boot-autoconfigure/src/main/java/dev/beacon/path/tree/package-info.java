/** Internal: the frozen tree that finds a request's route, generic in what it holds. */
@NullMarked
package dev.beacon.path.tree;

import org.jspecify.annotations.NullMarked;
