/**
 * All that runs at the start or on a reload: it turns declarations into a table, or into a report of every mistake.
 * Start reading at {@code RouteCompiler}.
 */
@NullMarked
package dev.beacon.compile;

import org.jspecify.annotations.NullMarked;
