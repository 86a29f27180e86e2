/** Internal: records declarations, and where each was made. Nothing is resolved here. */
@NullMarked
package dev.beacon.dsl;

import org.jspecify.annotations.NullMarked;
