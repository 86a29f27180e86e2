/**
 * Resolves middleware and auth checks into chains.
 */
@NullMarked
package dev.beacon.compile.middleware;

import org.jspecify.annotations.NullMarked;
