/** Finds the method that a route names, and verifies that it can be called. */
@NullMarked
package dev.beacon.compile.handler;

import org.jspecify.annotations.NullMarked;
