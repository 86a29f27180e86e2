/**
 * The {@code TableCheck}s, which look for mistakes in a finished table.
 */
@NullMarked
package dev.beacon.compile.verify;

import org.jspecify.annotations.NullMarked;
