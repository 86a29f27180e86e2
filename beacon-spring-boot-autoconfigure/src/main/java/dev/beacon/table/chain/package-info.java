/** A route's auth checks and middleware, in running order. */
@NullMarked
package dev.beacon.table.chain;

import org.jspecify.annotations.NullMarked;
