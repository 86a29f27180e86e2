/**
 * The {@code throttle} middleware, and the stores that count its requests.
 */
@NullMarked
package dev.beacon.serve.throttle;

import org.jspecify.annotations.NullMarked;
