/** Internal: the frozen tree that finds a request's route, generic in what it holds. */
@NullMarked
package dev.beacon.match;

import org.jspecify.annotations.NullMarked;
