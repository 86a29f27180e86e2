/** Internal: the checks of a finished table. */
@NullMarked
package dev.beacon.compile.verify;

import org.jspecify.annotations.NullMarked;
