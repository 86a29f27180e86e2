/**
 * Starts only as much of an application as {@code beacon.print} needs.
 */
@NullMarked
package dev.beacon.inspect.minimal;

import org.jspecify.annotations.NullMarked;
