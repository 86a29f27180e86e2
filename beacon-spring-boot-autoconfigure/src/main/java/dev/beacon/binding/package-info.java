/** Internal: turns a route's parameters into objects. */
@NullMarked
package dev.beacon.binding;

import org.jspecify.annotations.NullMarked;
