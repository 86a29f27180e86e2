/** Internal: the {@code throttle} middleware, and the stores that count its requests. */
@NullMarked
package dev.beacon.throttle;

import org.jspecify.annotations.NullMarked;
