/** Internal: lists every endpoint of the application, and works out who can reach it. */
@NullMarked
package dev.beacon.inspect.access;

import org.jspecify.annotations.NullMarked;
