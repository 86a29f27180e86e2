/** Internal: the checks of a finished table. */
@NullMarked
package dev.beacon.verify;

import org.jspecify.annotations.NullMarked;
