/** Internal: the immutable route table, which decides what a request gets. */
@NullMarked
package dev.beacon.table;

import org.jspecify.annotations.NullMarked;
