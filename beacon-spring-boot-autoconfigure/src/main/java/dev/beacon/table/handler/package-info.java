/** What a route calls. */
@NullMarked
package dev.beacon.table.handler;

import org.jspecify.annotations.NullMarked;
