/**
 * Turns a route's parameters into objects.
 */
@NullMarked
package dev.beacon.table.binding;

import org.jspecify.annotations.NullMarked;
