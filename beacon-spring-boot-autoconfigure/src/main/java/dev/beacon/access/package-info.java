/** Internal: lists every endpoint of the application, and works out who can reach it. */
@NullMarked
package dev.beacon.access;

import org.jspecify.annotations.NullMarked;
