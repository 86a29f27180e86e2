/** Internal: the immutable route table, and the {@code Router} that reads it. */
@NullMarked
package dev.beacon.table;

import org.jspecify.annotations.NullMarked;
