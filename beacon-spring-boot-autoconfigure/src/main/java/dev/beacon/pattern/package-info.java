/** Internal: turns text into immutable path and host patterns, and values back into URLs. */
@NullMarked
package dev.beacon.pattern;

import org.jspecify.annotations.NullMarked;
