/** Writes a compiled table as one route file that loads to the same routes. */
@NullMarked
package dev.beacon.inspect.export;

import org.jspecify.annotations.NullMarked;
