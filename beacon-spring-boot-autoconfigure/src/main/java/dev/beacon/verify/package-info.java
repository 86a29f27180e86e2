/** Internal: the checks of a finished table, one a file. */
@NullMarked
package dev.beacon.verify;

import org.jspecify.annotations.NullMarked;
