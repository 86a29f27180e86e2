/** What a compiled route is, and which one a request gets. A table never changes, and a reload swaps it whole. */
@NullMarked
package dev.beacon.table;

import org.jspecify.annotations.NullMarked;
