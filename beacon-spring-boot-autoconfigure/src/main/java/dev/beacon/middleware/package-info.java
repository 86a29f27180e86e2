/** Internal: resolves middleware and auth checks into chains. */
@NullMarked
package dev.beacon.middleware;

import org.jspecify.annotations.NullMarked;
