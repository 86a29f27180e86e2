/** Internal: resolves middleware and auth checks into chains, and runs them. */
@NullMarked
package dev.beacon.middleware;

import org.jspecify.annotations.NullMarked;
