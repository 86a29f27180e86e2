/** Internal: flattens scopes, resolves names, reports every mistake, and builds the table. */
@NullMarked
package dev.beacon.compile;

import org.jspecify.annotations.NullMarked;
