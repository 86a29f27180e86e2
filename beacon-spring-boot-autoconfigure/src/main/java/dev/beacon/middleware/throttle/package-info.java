/** Internal: the {@code throttle} middleware, and the stores that count its requests. */
@NullMarked
package dev.beacon.middleware.throttle;

import org.jspecify.annotations.NullMarked;
