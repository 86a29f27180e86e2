/** Internal: records declarations, and where each was made. Nothing is resolved here. */
@NullMarked
package dev.beacon.declare;

import org.jspecify.annotations.NullMarked;
