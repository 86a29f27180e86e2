/**
 * Beacon's API. Declare routes with {@link dev.beacon.Routes} and {@link dev.beacon.RouterDsl}; read them, and make
 * URLs, with {@link dev.beacon.Router}.
 */
@NullMarked
package dev.beacon;

import org.jspecify.annotations.NullMarked;
